//! Programs that misbehave, for testing the runner. Usage: `unruly NAME [FILE]`. None of them reads
//! its input.
//!
//! expect silent: PE 0-0
//! expect guess: WA 0-0
//! expect exit-7: RE 0-0
//! expect abort: RE 0-0
//! expect spin: TLE 0-0
//! expect sleep: TLE 0-0
//! expect flood-stdout: OLE 0-0
//! expect flood-stderr: TLE 0-0
//! expect hog: MLE 0-0
//! expect hog-in-child: MLE 0-0
//! expect huge-allocation: MLE 0-0
//! expect deep-stack: PE 0-0

use std::hint::black_box;
use std::io::Write;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::time::Duration;
use std::{env, fs, io, process, thread};

/// Uses about `depth` KiB of stack.
fn recurse(depth: usize) -> u8 {
    let frame = black_box([depth as u8; 1024]);
    if depth == 0 { 0 } else { recurse(depth - 1) ^ black_box(frame)[0] }
}

fn flood(mut stream: impl Write) {
    loop {
        let _ = stream.write_all(&[b'x'; 1 << 16]);
    }
}

fn this_program(mode: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.arg(mode);
    command
}

/// Starts two sleeping children, one of them in a new process group. Writes the ids of this process
/// and of both children to `file`.
fn leave_children(file: &str) {
    let children = [this_program("sleep").spawn(), this_program("sleep").process_group(0).spawn()];
    let [inside, outside] = children.map(|child| child.unwrap().id());
    fs::write(file, format!("{} {inside} {outside}\n", process::id())).unwrap();
}

fn main() {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["silent"] => {}
        ["guess"] => println!("1\n1 1\n0 0"),
        ["escapes", ..] => io::stdout().write_all(b"1\n\x1b[2J\x07\xFF\n").unwrap(),
        ["work-in-thread"] => {
            thread::spawn(|| (0..100_000_000).for_each(|step| _ = black_box(step))).join().unwrap()
        }
        ["exit-7"] => {
            eprintln!("{}last words", "noise\n".repeat(100_000));
            process::exit(7);
        }
        ["abort"] => process::abort(),
        ["spin"] => while black_box(true) {},
        ["sleep"] => thread::sleep(Duration::from_secs(100)),
        ["flood-stdout"] => flood(io::stdout()),
        ["flood-stderr"] => flood(io::stderr()),
        ["hog"] => drop(black_box((0..2048).map(|_| vec![1_u8; 1 << 20]).collect::<Vec<_>>())),
        ["hog-in-child"] => drop(this_program("hog").status()),
        ["huge-allocation"] => drop(black_box(vec![1_u8; 1 << 50])),
        ["deep-stack"] => _ = black_box(recurse(20_000)),
        ["children", file] => leave_children(file),
        ["children-then-sleep", file] => {
            leave_children(file);
            thread::sleep(Duration::from_secs(100));
        }
        ["crash-once", file] => process::exit(fs::File::create_new(file).map_or(0, |_| 1)),
        _ => panic!("unknown name in {arguments:?}: see the main function of unruly.rs"),
    }
}
