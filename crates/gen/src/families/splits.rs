//! Optima placed against the points at which a method divides a programme.

use super::Drafted;
use crate::canvas::Canvas;
use crate::cuts::{Cut, Item, around_median};
use crate::random::Random;

families!(
    /// A one-median plan that starts in the very middle: catches recursion that slips at a split.
    fn split(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(8)?;
        canvas.need_fine_ratings()?;
        let start = canvas.n.div_ceil(2) - 1;
        let end = canvas.random.between(start + 2, canvas.n - 1);
        let mut items = vec![(1, Cut::None); canvas.n];
        // A heavy wall holds this programme's median, so that the other sweep does not see the plan.
        items[0] = (canvas.max_rating / 2, Cut::Wall);
        (items[start - 1], items[end]) = ((1, Cut::Wall), (1, Cut::Wall));
        (items[start], items[end - 1]) = ((canvas.n as u32, Cut::Prefix(1)), (2, Cut::Suffix(1)));
        Ok(around_median(canvas, items, start..end))
    }

    /// One of 64 deep funnels wins: catches a beam of the best starts, with a few exact centres.
    fn off_centre(canvas: &mut Canvas) -> Drafted {
        windows(canvas, 64, Arms::Funnel)
    }

    /// One of 16 deep funnels wins: catches a wider beam, with fewer centres.
    fn off_centre_wide(canvas: &mut Canvas) -> Drafted {
        windows(canvas, 16, Arms::Funnel)
    }

    /// One of 256 deep funnels wins: catches a narrower beam, with more centres.
    fn off_centre_narrow(canvas: &mut Canvas) -> Drafted {
        windows(canvas, 256, Arms::Funnel)
    }

    /// One of 32 funnels wins, well up a stair on each side: catches a beam that tries stack tops too.
    fn off_centre_stairs(canvas: &mut Canvas) -> Drafted {
        windows(canvas, 32, Arms::FunnelThenStairs)
    }
);

/// Which side the steps of a window cut, going outwards from its centre.
#[derive(Clone, Copy, PartialEq)]
enum Arms {
    /// Both cut the prefix, in turn. Either alone brings half of what it loses, so a sweep ranks each
    /// start below all the later ones, until it has come as far along the other arm.
    Funnel,
    /// Halfway out, the right arm turns to cutting the suffix.
    FunnelThenStairs,
}

/// Up to `most` windows in a row, a power of two, which are together as long as the shorter
/// programme.
///
/// The winner lies beside a quarter point, so 4, 8, 12 or more evenly spaced centres miss it until
/// they outnumber the windows. No wall ends a scan early. The barrier between two windows loses
/// just more than all that lies between the greater barriers on either side.
fn windows(canvas: &mut Canvas, most: usize, arms: Arms) -> Drafted {
    canvas.need_length(14)?;
    let (top, room) = (canvas.need_fine_ratings()? as usize, canvas.shorter() - 2);
    let heaviest = 6 * canvas.n;
    let count = 1 << most.min(top / (heaviest + canvas.n)).min(room / 6).ilog2();
    let depth = (room / count - 2) / 2;
    let reach = canvas.random.between(depth * 13 / 16, depth * 7 / 8).min(depth - 1);
    let (lead, quarter) = ((canvas.n - room) / 2, canvas.random.pick(&[1, 3]) * canvas.n / 4);
    let nearest = (quarter.saturating_sub(lead) + room / count / 2) / (room / count);
    let winner = nearest.saturating_sub(canvas.random.below(2)).min(count - 1);

    let (mut items, mut plan) = (vec![(1, Cut::None); lead], 0..0);
    items[lead - 1].1 = Cut::Wall;
    for window in 0..count {
        let [mut left, mut right] = steps(&mut canvas.random, arms, depth, window, count);
        // The winner is the best only at both ends together.
        let leads = if window == winner { [2, 2] } else { canvas.random.pick(&[[3, 0], [0, 3]]) };
        for (arm, lead) in [&mut left, &mut right].into_iter().zip(leads) {
            arm[reach - 1].0 += lead;
            arm[reach].0 -= lead;
        }
        let middle = items.len() + depth;
        let width = lead + (window + 1) * room / count - (middle + depth + 1);
        // Every centre weighs the same, and more than the spare disciplines at either end.
        let mut centre = vec![(1, Cut::None); width];
        centre[0].0 += (canvas.n - room + 3 - width) as u32;
        if window == winner {
            plan = middle - reach..middle + width + reach;
        }
        let loss = (heaviest << ((window + 1).trailing_zeros() + 1)) + window;
        let barrier = if window + 1 == count { Cut::Wall } else { Cut::Prefix(loss as u32) };
        items.extend(left.into_iter().rev().chain(centre).chain(right).chain([(1, barrier)]));
    }
    items.resize(canvas.n, (1, Cut::None));
    Ok(around_median(canvas, items, plan))
}

/// A window's two arms, outwards. Each step brings just what it loses, so plans that reach equally
/// far tie. The losses are `window` modulo `count`, which keeps them distinct.
fn steps(
    random: &mut Random,
    shape: Arms,
    depth: usize,
    window: usize,
    count: usize,
) -> [Vec<Item>; 2] {
    let (mut arms, mut lost) = ([Vec::new(), Vec::new()], [0; 2]);
    for level in 0..depth {
        let is_stair = shape == Arms::FunnelThenStairs && level >= depth / 2;
        for (arm, side) in arms.iter_mut().zip([0, usize::from(is_stair)]) {
            let offset = if lost[side] == 0 { window } else { 0 };
            let rating = (count * random.between(2, 4) + offset) as u32;
            lost[side] += rating;
            arm.push((rating, [Cut::Prefix, Cut::Suffix][side](lost[side])));
        }
    }
    arms
}
