//! Shapes that strain the stacks, and leave slow methods nothing to prune.

use super::Drafted;
use super::overlap::{band, same_order};
use crate::canvas::Canvas;
use crate::draft::{Draft, UNSHARED};

families!(
    /// Cuts that move outwards from the median: catches short stacks, and walking them each step.
    pub fn funnel(canvas: &mut Canvas) -> Drafted {
        let count = canvas.shorter();
        Ok(canvas.pattern((0..count).map(|step| outwards(step, count)).collect()))
    }

    /// Funnels in a row, each popping the last at once: catches a pop loop that stops early.
    fn avalanche(canvas: &mut Canvas) -> Drafted {
        let (count, funnels) = (canvas.shorter(), canvas.random.between(2, 3));
        let steps = |funnel| (0..count).filter(move |step| step / 2 % funnels == funnel);
        let order = (0..funnels).rev().flat_map(steps).map(|step| outwards(step, count));
        Ok(canvas.pattern(order.collect()))
    }

    /// A staircase across each corner: catches truncated or quadratic searches from any direction.
    pub fn diamond(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(4)?;
        let steps = (canvas.shorter() * canvas.random.between(75, 95) / 400).max(1) as u32;
        let (right, top) = (canvas.n as u32 - 1, canvas.m as u32 - 1);
        let corners =
            (0..steps).map(|step| (2 * step, 2 * (steps - 1 - step))).flat_map(|(i, j)| {
                [(i, j), (i + 1, top - j), (right - i, j + 1), (right - i - 1, top - j - 1)]
            });
        Ok(canvas.points(corners))
    }

    /// Same order, nearly the same ratings: catches quadratic methods that count on pruning.
    fn plateau(canvas: &mut Canvas) -> Drafted {
        let draft = same_order(canvas)?;
        Ok(echo_ratings(canvas, draft))
    }

    /// A band with nearly the same ratings on both sides: catches the least overestimate.
    fn rough_plateau(canvas: &mut Canvas) -> Drafted {
        let draft = band(canvas)?;
        Ok(echo_ratings(canvas, draft))
    }
);

/// The `step`th of `count` positions, going from the middle outwards on alternate sides.
fn outwards(step: usize, count: usize) -> u32 {
    let middle = (count - 1) / 2;
    (if step % 2 == 1 { middle + step.div_ceil(2) } else { middle - step / 2 }) as u32
}

/// Rates each shared discipline in the second programme within 1 of its rating in the first.
fn echo_ratings(canvas: &mut Canvas, mut draft: Draft) -> Draft {
    let [first, second] = &mut draft.ratings;
    for (rating, &link) in second.iter_mut().zip(&draft.links).filter(|pair| *pair.1 != UNSHARED) {
        let echo = first[link as usize] - 1 + canvas.random.below(3) as u32;
        *rating = echo.clamp(1, canvas.max_rating);
    }
    draft
}
