//! tmp
use trajectory_core::*;
fn main() {
    let t = std::time::Instant::now();
    let p = Problem::read(std::io::stdin()).unwrap();
    let a = t.elapsed();
    let s = solve(&p);
    println!("{} read {:?} solve {:?}", s.sum, a, t.elapsed() - a);
}
