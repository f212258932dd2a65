//! The tree method as a program: the baseline of `scripts/bench`.

use trajectory_core::{InputError, Problem, reference::tree_method};

fn main() -> Result<(), InputError> {
    println!("{}", tree_method(&Problem::read(std::io::stdin())?));
    Ok(())
}
