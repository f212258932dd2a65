//! Runs the pipeline with the consumer on a worker thread.

use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread;
use std::time::{Duration, Instant};

use super::affinity::prepare_core_switch;
use super::sequential::run_on_one_thread;

/// How long the worker may take to start. If it takes longer, its core is busy, or is a virtual
/// core that shares a real one. A worker on such a core makes reading a third slower, while on a
/// free core it makes reading a third faster.
pub const START_TIMEOUT: Duration = Duration::from_micros(500);
/// How long a thread polls for a chunk before it sleeps. Waking a thread is slow.
const SPIN_TIME: Duration = Duration::from_micros(200);
/// The most chunks in use at once. With this many, a short delay on one side does not stall the
/// other.
const MAX_CHUNKS: usize = 20;

/// Runs `consume` on a worker thread if the worker starts within `start_timeout`, and on the
/// calling thread otherwise. `first` is already filled, and is not the last chunk.
pub fn run_on_two_threads<T: Default + Send, Consume: FnMut(&T) -> bool + Send>(
    first: T,
    produce: impl FnMut(&mut T) -> bool,
    consume: Consume,
    start_timeout: Duration,
) {
    if thread::available_parallelism().map_or(true, |cores| cores.get() == 1) {
        return run_on_one_thread(first, produce, consume);
    }
    thread::scope(|scope| {
        let (send_full, full) = channel();
        let (send_empty, empty) = channel();
        let (send_ready, ready) = channel();
        let (send_job, job) = channel::<Consume>();
        let switch_core = prepare_core_switch();
        let start = Instant::now();
        let worker = move || {
            switch_core();
            let is_in_time = start.elapsed() < start_timeout && send_ready.send(()).is_ok();
            if let Some(consume) = is_in_time.then(|| receive(&job)).flatten() {
                consume_all(consume, &full, &send_empty);
            }
        };
        let is_started = thread::Builder::new().spawn_scoped(scope, worker).is_ok();
        if is_started && poll(&ready, start_timeout).is_ok() {
            let _ = send_job.send(consume);
            let _ = send_full.send(first);
            produce_all(produce, &send_full, &empty);
        } else {
            drop(send_job);
            run_on_one_thread(first, produce, consume);
        }
    });
}

/// Fills chunks and sends them to `full`. It prefers to reuse a chunk from `empty`, then to
/// allocate one, and waits only if all [`MAX_CHUNKS`] are in use.
fn produce_all<T: Default>(
    mut produce: impl FnMut(&mut T) -> bool,
    full: &Sender<T>,
    empty: &Receiver<T>,
) {
    let mut fresh = (1..MAX_CHUNKS).map(|_| T::default());
    while let Some(mut chunk) =
        empty.try_recv().ok().or_else(|| fresh.next()).or_else(|| receive(empty))
    {
        let has_more = produce(&mut chunk);
        if full.send(chunk).is_err() || !has_more {
            break;
        }
    }
}

fn consume_all<T>(mut consume: impl FnMut(&T) -> bool, full: &Receiver<T>, empty: &Sender<T>) {
    while let Some(chunk) = receive(full).filter(&mut consume) {
        // This fails only if the producer has finished and needs no more empty chunks.
        let _ = empty.send(chunk);
    }
}

/// Waits for the next item. Returns `None` if the sender has been dropped.
fn receive<T>(receiver: &Receiver<T>) -> Option<T> {
    poll(receiver, SPIN_TIME).ok().or_else(|| receiver.recv().ok())
}

/// Waits without sleeping, for at most `time`.
fn poll<T>(receiver: &Receiver<T>, time: Duration) -> Result<T, TryRecvError> {
    let start = Instant::now();
    loop {
        match receiver.try_recv() {
            Err(TryRecvError::Empty) if start.elapsed() < time => thread::yield_now(),
            result => return result,
        }
    }
}
