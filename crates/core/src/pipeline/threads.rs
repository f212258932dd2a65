//! The relay with a second thread.

use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread;
use std::time::{Duration, Instant};

use super::affinity::prepare_core_switch;
use super::sequential::run_on_one_thread;

/// A core that takes longer than this to answer is busy, or is a virtual one that shares a real one.
/// It would then slow the work down by a third, in place of speeding it up by as much.
pub const START_TIMEOUT: Duration = Duration::from_micros(500);
/// How long a thread waits for a parcel before it sleeps, since waking is slow.
const SPIN_TIME: Duration = Duration::from_micros(200);
/// How many parcels may be under way, so that neither side waits while the other has a slow spell.
const MAX_CHUNKS: usize = 20;

/// `first` is filled already, and more are to come. The helper is given its job only if it answers
/// within `start_timeout`.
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
        let ((send_full, full), (send_empty, empty)) = (channel(), channel());
        let ((send_ready, ready), (send_job, job)) = (channel(), channel::<Consume>());
        let (switch_core, start) = (prepare_core_switch(), Instant::now());
        let worker = move || {
            switch_core();
            let is_in_time = start.elapsed() < start_timeout && send_ready.send(()).is_ok();
            if let Some(consume) = is_in_time.then(|| receive(&job)).flatten() {
                consume_all(consume, &full, &send_empty);
            }
        };
        let is_started = thread::Builder::new().spawn_scoped(scope, worker).is_ok();
        if is_started && poll(&ready, start_timeout).is_ok() {
            let _ = (send_job.send(consume), send_full.send(first));
            produce_all(produce, &send_full, &empty);
        } else {
            drop(send_job);
            run_on_one_thread(first, produce, consume);
        }
    });
}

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
        // The other side may have finished, and want it no more.
        let _ = empty.send(chunk);
    }
}

/// `None` once the sender has gone.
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
