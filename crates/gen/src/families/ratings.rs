//! Extreme ratings.

use super::Drafted;
use super::overlap::{band, blocks, few_shared, hole, sparse};
use super::planted::{plant_uniformly, split_shared};
use super::staircases::{diamond, funnel};
use crate::canvas::Canvas;

families!(
    /// Every rating is 1: catches plans pieced together from different tied optima.
    fn ones(canvas: &mut Canvas) -> Drafted {
        let draft = any_shape(canvas);
        draft.map(|draft| canvas.rerate(draft, |_| 1))
    }

    /// Ratings of 1 to 3: catches ties broken one way in the search and another in the printing.
    fn ties(canvas: &mut Canvas) -> Drafted {
        let draft = any_shape(canvas);
        draft.map(|draft| canvas.rerate(draft, |random| random.between(1, 3)))
    }

    /// Every rating is the highest and one discipline is shared: catches a small type or infinity.
    fn all_max(canvas: &mut Canvas) -> Drafted {
        let draft = canvas.points([(0, canvas.m as u32 - 1)]);
        Ok(canvas.rerate(draft, |_| u32::MAX as usize))
    }

    /// Ratings of every magnitude: catches counting disciplines in place of weighing them.
    fn skewed(canvas: &mut Canvas) -> Drafted {
        let (draft, top) = (any_shape(canvas)?, canvas.max_rating as usize);
        let bits = top.ilog2() as usize + 1;
        Ok(canvas.rerate(draft, |random| random.between(1, top) >> random.below(bits)))
    }

    /// One giant among tiny ratings: catches precision lost beside it, and bounds from averages.
    fn giant(canvas: &mut Canvas) -> Drafted {
        let draft = any_shape(canvas)?;
        let mut draft = canvas.rerate(draft, |random| random.between(1, 9));
        draft.ratings[0][canvas.random.below(canvas.n)] = canvas.max_rating;
        Ok(draft)
    }

    /// Huge ratings, and the runner-up is short by exactly 1: catches floating point and packing.
    fn near_miss(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(2)?;
        let [a, b, c, d] = split_shared(canvas, 2);
        let lowest = canvas.max_rating.saturating_sub(1000).max(1);
        Ok(plant_uniformly(canvas, [[a, c], [b, d]], lowest))
    }
);

/// One of the shapes whose optimum is seldom trivial.
fn any_shape(canvas: &mut Canvas) -> Drafted {
    let shapes: [fn(&mut Canvas) -> Drafted; 6] = [few_shared, band, blocks, hole, funnel, diamond];
    canvas.random.pick(&shapes)(canvas).or_else(|_| sparse(canvas))
}
