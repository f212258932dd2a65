//! The reference solution as a program. `scripts/bench` uses it as the baseline.

use trajectory_core::{InputError, Problem, reference::tree_method};

fn main() -> Result<(), InputError> {
    println!("{}", tree_method(&Problem::read(std::io::stdin())?));
    Ok(())
}
