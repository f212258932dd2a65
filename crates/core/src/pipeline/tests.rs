type Produce<'a> = &'a mut dyn FnMut(&mut u32) -> bool;
type Consume<'a> = &'a mut (dyn FnMut(&u32) -> bool + Send);

/// Sends the numbers `first`, `first + 1` and so on through `run_pipeline`. In some runs the
/// producer stops it, and in others the consumer does.
fn assert_keeps_order(first: u32, run_pipeline: impl Fn(Produce<'_>, Consume<'_>)) {
    for (last_produced, last_wanted) in
        [(first, 9), (2, 9), (500, 1000), (u32::MAX, 1), (u32::MAX, 2), (u32::MAX, 500)]
    {
        let mut next = first;
        let mut consumed = Vec::new();
        let mut produce = |chunk: &mut u32| {
            *chunk = next;
            next += 1;
            *chunk < last_produced
        };
        run_pipeline(&mut produce, &mut |&chunk| {
            consumed.push(chunk);
            chunk < last_wanted
        });
        assert_eq!(consumed, (1..=last_produced.min(last_wanted)).collect::<Vec<_>>());
    }
}

#[test]
fn a_pipeline_keeps_order_and_either_side_can_stop_it() {
    assert_keeps_order(1, |produce, consume| super::run_pipeline(produce, consume));
}

#[cfg(feature = "threads")]
#[test]
fn order_is_kept_whether_or_not_the_worker_starts_in_time() {
    use std::thread;

    let has_cores = thread::available_parallelism().unwrap().get() > 1;
    for seconds in [0, 600] {
        assert_keeps_order(2, |produce, consume| {
            let caller = thread::current().id();
            let consume_and_check_thread = |chunk: &u32| {
                assert_eq!(thread::current().id() != caller, has_cores && seconds > 0);
                consume(chunk)
            };
            super::threads::run_on_two_threads(
                1,
                produce,
                consume_and_check_thread,
                std::time::Duration::from_secs(seconds),
            );
        });
    }
}
