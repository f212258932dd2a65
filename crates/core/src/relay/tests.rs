type Fill<'a> = &'a mut dyn FnMut(&mut u32) -> bool;
type Take<'a> = &'a mut (dyn FnMut(&u32) -> bool + Send);

/// Runs `relay` on the numbers from `first`, and stops it from each side in turn.
fn assert_keeps_order(first: u32, relay: impl Fn(Fill<'_>, Take<'_>)) {
    for (filled, wanted) in
        [(first, 9), (2, 9), (500, 1000), (u32::MAX, 1), (u32::MAX, 2), (u32::MAX, 500)]
    {
        let (mut next, mut taken) = (first, Vec::new());
        let mut fill = |parcel: &mut u32| {
            (*parcel, next) = (next, next + 1);
            *parcel < filled
        };
        relay(&mut fill, &mut |&parcel| {
            taken.push(parcel);
            parcel < wanted
        });
        assert_eq!(taken, (1..=filled.min(wanted)).collect::<Vec<_>>());
    }
}

#[test]
fn a_relay_keeps_order_and_stops_for_either_side() {
    assert_keeps_order(1, |fill, take| super::relay(fill, take));
}

#[cfg(feature = "threads")]
#[test]
fn it_does_so_whether_or_not_the_helper_comes_in_time() {
    use std::thread;

    let has_cores = thread::available_parallelism().unwrap().get() > 1;
    for seconds in [0, 600] {
        assert_keeps_order(2, |fill, take| {
            let caller = thread::current().id();
            let watched = |parcel: &u32| {
                assert_eq!(thread::current().id() != caller, has_cores && seconds > 0);
                take(parcel)
            };
            super::threads::shared(1, fill, watched, std::time::Duration::from_secs(seconds));
        });
    }
}
