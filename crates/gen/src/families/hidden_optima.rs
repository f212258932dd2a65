//! Optima that only a complete method finds, among many plans that are short by 1 or 2.
//!
//! No one shape hides from every search. Walls let a search stop early, but keep it from being led
//! anywhere. Nested plans are too long to try many of.

use super::FamilyResult;
use crate::context::GenContext;
use crate::cuts::{Cut, CutDiscipline, build_from_cuts};
use crate::input_without_ids::{InputWithoutIds, UNSHARED, rating_sum};

define_families!(
    /// Walled-off rivals, each best halfway down two deep stacks: catches restarted hill-climbing.
    fn rivals(context: &mut GenContext) -> FamilyResult {
        context.require_length(16)?;
        let (top, room) = (context.require_wide_ratings()? as usize, context.shorter_length() - 2);
        // All the rivals together must weigh less than a wall costs.
        let count = (2 * room.isqrt()).min(top / (4 * context.n)).min(room / 7);
        let (depth, winner) = ((room / count - 1) / 2, context.random.below(count));
        let spare = context.n - count * (2 * depth + 1);
        let (mut items, mut plan) = (Vec::new(), 0..0);
        for rival in 0..count {
            let best = [(); 2].map(|()| context.random.between(depth / 3, depth * 2 / 3));
            // A step outwards loses `count`. It brings 1 more up to the best step, and then 1 less.
            let [mut left, mut right] = [0, 1].map(|side| {
                let item = |step: usize| {
                    let loss = step * count + rival + 1;
                    let rating = match step {
                        0 => loss + depth - best[side],
                        _ if step <= best[side] => count + 1,
                        _ => count - 1,
                    };
                    (rating as u32, [Cut::Prefix, Cut::Suffix][side](loss as u32))
                };
                (0..depth).map(item).collect::<Vec<CutDiscipline>>()
            });
            left[best[0]].0 += u32::from(rival == winner);
            // The first rival holds the spare disciplines, and the others are paid as much.
            let held = if rival == 0 { spare } else { 0 };
            right[0].0 += (spare - held) as u32;
            let middle = items.len() + depth;
            if rival == winner {
                plan = middle - best[0] - 1..middle + held + best[1] + 1;
            }
            items.extend(left.into_iter().rev().chain(vec![(1, Cut::None); held]).chain(right));
            items.push((1, Cut::Blocker));
        }
        Ok(build_from_cuts(context, items, plan))
    }

    /// One start and one end that no other leads to, among endless ties: catches any local search.
    fn needle(context: &mut GenContext) -> FamilyResult {
        let width = context.shorter_length().div_ceil(64);
        nested(context, width, [width; 2])
    }

    /// Long nested plans, one best in mid-stack at both ends: catches a search that stops at walls.
    fn nest(context: &mut GenContext) -> FamilyResult {
        let width = (context.shorter_length().isqrt() / 2).max(2);
        let best = [(); 2].map(|()| context.random.between(width / 3, (width - 1) * 2 / 3));
        nested(context, width, best)
    }

    /// The median is first and every cut loses less than the last: catches a stack shorter than n.
    fn deep_stack(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        context.require_wide_ratings()?;
        // The programmes agree in order. The second rates what comes before `split` higher, and the
        // first the rest, so the optimum takes each discipline at its best.
        let (count, spare) = (context.shorter_length(), context.m - context.shorter_length());
        let split = context.random.between(count * 3 / 4, count * 7 / 8).max(1);
        let (mut first, mut second) = (context.random_ratings(context.n, 1, 8), vec![1; spare]);
        first[0] = rating_sum(&first) as u32 + (context.n + context.m) as u32;
        second.extend(first[..count].iter().enumerate().map(|(i, &x)| x + u32::from(i < split)));
        first[split..].iter_mut().for_each(|rating| *rating += 1);
        let mut partners: Vec<u32> =
            vec![UNSHARED; spare].into_iter().chain(0..count as u32).collect();
        second.swap(0, spare);
        partners.swap(0, spare);
        let planted = Some([split..context.n, 0..split + spare]);
        Ok(InputWithoutIds { planted, ..InputWithoutIds::new([first, second], partners) })
    }
);

/// Levels round a centre, in one of which the disciplines at `best`, counted outwards on the left
/// and on the right, bring 1 more and the next ones 1 less.
///
/// A level begins with `width` steps each way. On the left they cut the prefix and on the right the
/// suffix, and each brings just what it loses, so all plans that end among them tie. Two joints
/// follow, one for each side. A joint is a discipline at both ends that make nearly the same cut:
/// together they bring what it loses, and either alone brings half.
///
/// So an optimum that ends in a joint, at `width`, is no gain to any plan that has just one of its
/// ends, and nothing in its ratings sets it apart.
fn nested(context: &mut GenContext, width: usize, best: [usize; 2]) -> FamilyResult {
    context.require_length(12)?;
    context.require_wide_ratings()?;
    let levels = (context.shorter_length() - 3) / (2 * (width + 2));
    let (mut arms, mut lost) = ([Vec::<CutDiscipline>::new(), Vec::new()], [0; 2]);
    let cuts = [Cut::Prefix, Cut::Suffix];
    for _ in 0..levels {
        for side in 0..2 {
            for rating in context.random_ratings(width, 4, 9) {
                lost[side] += rating;
                arms[side].push((rating, cuts[side](lost[side])));
            }
        }
        for side in [1, 0] {
            let rating = context.random.between(4, 9) as u32;
            lost[side] += 2 * rating;
            arms[side].push((rating, cuts[side](lost[side])));
            arms[1 - side].push((rating, cuts[side](lost[side] - 1)));
        }
    }
    let winner = context.random.between(levels / 4, levels * 3 / 4);
    let reach = best.map(|step| winner * (width + 2) + step + 1);
    for (arm, reach) in arms.iter_mut().zip(reach) {
        arm[reach - 1].0 += 1;
        arm[reach].0 -= 1;
    }
    let [mut left, right] = arms;
    // A heavy wall holds this programme's median, so that the other sweep sees none of the plans.
    left.push((context.max_rating / 2, Cut::Blocker));
    let (centre, spare) = (left.len(), context.n - left.len() - right.len());
    let items = left.into_iter().rev().chain(vec![(1, Cut::None); spare]).chain(right).collect();
    Ok(build_from_cuts(context, items, centre - reach[0]..centre + spare + reach[1]))
}
