//! The relay with a second thread.

use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread;
use std::time::{Duration, Instant};

/// A core that takes longer than this to answer is busy, or is a virtual one that shares a real one.
/// It would then slow the work down by a third, in place of speeding it up by as much.
pub const PATIENCE: Duration = Duration::from_micros(500);
/// How long a thread waits for a parcel before it sleeps, since waking is slow.
const AWAKE: Duration = Duration::from_micros(200);
/// How many parcels may be under way, so that neither side waits while the other has a slow spell.
const PARCELS: usize = 20;

/// `first` is filled already, and more are to come. The helper is given its job only if it answers
/// within `patience`.
pub fn shared<T: Default + Send, Take: FnMut(&T) -> bool + Send>(
    first: T,
    fill: impl FnMut(&mut T) -> bool,
    take: Take,
    patience: Duration,
) {
    if thread::available_parallelism().map_or(true, |cores| cores.get() == 1) {
        return super::alone(first, fill, take);
    }
    thread::scope(|scope| {
        let ((send_full, full), (send_empty, empty)) = (channel(), channel());
        let ((send_ready, ready), (send_job, job)) = (channel(), channel::<Take>());
        let (move_away, start) = (super::cores::elsewhere(), Instant::now());
        let helper = move || {
            move_away();
            let is_in_time = start.elapsed() < patience && send_ready.send(()).is_ok();
            if let Some(take) = is_in_time.then(|| receive(&job)).flatten() {
                take_all(take, &full, &send_empty);
            }
        };
        let is_started = thread::Builder::new().spawn_scoped(scope, helper).is_ok();
        if is_started && poll(&ready, patience).is_ok() {
            let _ = (send_job.send(take), send_full.send(first));
            fill_all(fill, &send_full, &empty);
        } else {
            drop(send_job);
            super::alone(first, fill, take);
        }
    });
}

fn fill_all<T: Default>(
    mut fill: impl FnMut(&mut T) -> bool,
    full: &Sender<T>,
    empty: &Receiver<T>,
) {
    let mut fresh = (1..PARCELS).map(|_| T::default());
    while let Some(mut parcel) =
        empty.try_recv().ok().or_else(|| fresh.next()).or_else(|| receive(empty))
    {
        let has_more = fill(&mut parcel);
        if full.send(parcel).is_err() || !has_more {
            break;
        }
    }
}

fn take_all<T>(mut take: impl FnMut(&T) -> bool, full: &Receiver<T>, empty: &Sender<T>) {
    while let Some(parcel) = receive(full).filter(&mut take) {
        // The other side may have finished, and want it no more.
        let _ = empty.send(parcel);
    }
}

/// `None` once the sender has gone.
fn receive<T>(receiver: &Receiver<T>) -> Option<T> {
    poll(receiver, AWAKE).ok().or_else(|| receiver.recv().ok())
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
