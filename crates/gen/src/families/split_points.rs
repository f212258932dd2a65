//! Optima placed against the points at which a method divides a programme.

use super::FamilyResult;
use crate::context::GenContext;
use crate::cuts::{Cut, CutDiscipline, build_from_cuts};
use crate::random::Random;

define_families!(
    /// A one-median plan that starts in the very middle: catches recursion that slips at a split.
    fn split(context: &mut GenContext) -> FamilyResult {
        context.require_length(8)?;
        context.require_wide_ratings()?;
        let start = context.n.div_ceil(2) - 1;
        let end = context.random.between(start + 2, context.n - 1);
        let mut items = vec![(1, Cut::None); context.n];
        // A heavy wall holds this programme's median, so that the other sweep does not see the plan.
        items[0] = (context.max_rating / 2, Cut::Blocker);
        (items[start - 1], items[end]) = ((1, Cut::Blocker), (1, Cut::Blocker));
        (items[start], items[end - 1]) = ((context.n as u32, Cut::Prefix(1)), (2, Cut::Suffix(1)));
        Ok(build_from_cuts(context, items, start..end))
    }

    /// One of 64 deep funnels wins: catches a beam of the best starts, with a few exact centres.
    fn off_centre(context: &mut GenContext) -> FamilyResult {
        windows(context, 64, WindowShape::Funnel)
    }

    /// One of 16 deep funnels wins: catches a wider beam, with fewer centres.
    fn off_centre_wide(context: &mut GenContext) -> FamilyResult {
        windows(context, 16, WindowShape::Funnel)
    }

    /// One of 256 deep funnels wins: catches a narrower beam, with more centres.
    fn off_centre_narrow(context: &mut GenContext) -> FamilyResult {
        windows(context, 256, WindowShape::Funnel)
    }

    /// One of 32 funnels wins, well up a stair on each side: catches a beam that tries stack tops too.
    fn off_centre_stairs(context: &mut GenContext) -> FamilyResult {
        windows(context, 32, WindowShape::FunnelThenStairs)
    }
);

/// Which side the steps of a window cut, going outwards from its centre.
#[derive(Clone, Copy, PartialEq)]
enum WindowShape {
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
fn windows(context: &mut GenContext, most: usize, arms: WindowShape) -> FamilyResult {
    context.require_length(14)?;
    let (top, room) = (context.require_wide_ratings()? as usize, context.shorter_length() - 2);
    let heaviest = 6 * context.n;
    let count = 1 << most.min(top / (heaviest + context.n)).min(room / 6).ilog2();
    let depth = (room / count - 2) / 2;
    let reach = context.random.between(depth * 13 / 16, depth * 7 / 8).min(depth - 1);
    let (lead, quarter) = ((context.n - room) / 2, context.random.pick(&[1, 3]) * context.n / 4);
    let nearest = (quarter.saturating_sub(lead) + room / count / 2) / (room / count);
    let winner = nearest.saturating_sub(context.random.below(2)).min(count - 1);

    let (mut items, mut plan) = (vec![(1, Cut::None); lead], 0..0);
    items[lead - 1].1 = Cut::Blocker;
    for window in 0..count {
        let [mut left, mut right] = steps(&mut context.random, arms, depth, window, count);
        // The winner is the best only at both ends together.
        let leads = if window == winner { [2, 2] } else { context.random.pick(&[[3, 0], [0, 3]]) };
        for (arm, lead) in [&mut left, &mut right].into_iter().zip(leads) {
            arm[reach - 1].0 += lead;
            arm[reach].0 -= lead;
        }
        let middle = items.len() + depth;
        let width = lead + (window + 1) * room / count - (middle + depth + 1);
        // Every centre weighs the same, and more than the spare disciplines at either end.
        let mut centre = vec![(1, Cut::None); width];
        centre[0].0 += (context.n - room + 3 - width) as u32;
        if window == winner {
            plan = middle - reach..middle + width + reach;
        }
        let loss = (heaviest << ((window + 1).trailing_zeros() + 1)) + window;
        let barrier = if window + 1 == count { Cut::Blocker } else { Cut::Prefix(loss as u32) };
        items.extend(left.into_iter().rev().chain(centre).chain(right).chain([(1, barrier)]));
    }
    items.resize(context.n, (1, Cut::None));
    Ok(build_from_cuts(context, items, plan))
}

/// A window's two arms, outwards. Each step brings just what it loses, so plans that reach equally
/// far tie. The losses are `window` modulo `count`, which keeps them distinct.
fn steps(
    random: &mut Random,
    shape: WindowShape,
    depth: usize,
    window: usize,
    count: usize,
) -> [Vec<CutDiscipline>; 2] {
    let (mut arms, mut lost) = ([Vec::new(), Vec::new()], [0; 2]);
    for level in 0..depth {
        let is_stair = shape == WindowShape::FunnelThenStairs && level >= depth / 2;
        for (arm, side) in arms.iter_mut().zip([0, usize::from(is_stair)]) {
            let offset = if lost[side] == 0 { window } else { 0 };
            let rating = (count * random.between(2, 4) + offset) as u32;
            lost[side] += rating;
            arm.push((rating, [Cut::Prefix, Cut::Suffix][side](lost[side])));
        }
    }
    arms
}
