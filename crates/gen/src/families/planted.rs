//! A known optimum in each position that it can take, with decoys that fall short by 1.

use super::Drafted;
use crate::canvas::Canvas;
use crate::draft::Draft;
use crate::plant::{Side, plant};

families!(
    /// The optimum is strictly inside both programmes: catches methods that cling to an end.
    pub fn planted(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(4)?;
        let [a, b, c, d] = split_shared(canvas, 4);
        Ok(plant_uniformly(canvas, [[a, b], [c, d]], 1))
    }

    /// One plan touches an end of its programme: catches a lost first or last position.
    fn planted_edge(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(3)?;
        let [a, b, c] = split_shared(canvas, 3);
        Ok(plant_uniformly(canvas, [[a, 0], [b, c]], 1))
    }

    /// Both plans touch an end: catches missing sentinels, since neither sweep can cover for them.
    fn planted_corner(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(2)?;
        let [a, b] = split_shared(canvas, 2);
        Ok(plant_uniformly(canvas, [[a, 0], [b, 0]], 1))
    }

    /// One whole programme and part of the other: catches code that expects a cut on some side.
    fn planted_whole(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(3)?;
        let count = canvas.random.between(canvas.shorter() * 2 / 3, canvas.shorter() - 1);
        let outside = canvas.split(count);
        Ok(plant_uniformly(canvas, [[0, 0], outside], 1))
    }

    /// The first plan is far off centre, the second nearly whole: catches a mix-up of the totals.
    fn planted_aside(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(4)?;
        Ok(plant_uniformly(canvas, [[canvas.shorter() - 3, 1], [1, 1]], 1))
    }

    /// The shorter programme gives a single discipline: catches loops that need l < r.
    fn planted_single(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(2)?;
        let mut outside = [[1, 0], canvas.split(canvas.shorter() - 1)];
        outside.rotate_left(usize::from(canvas.n < canvas.m));
        Ok(plant_uniformly(canvas, outside, 1))
    }

    /// The shorter programme is skipped, though nearly as heavy: catches a missing or wrong 0 0.
    fn planted_skip(canvas: &mut Canvas) -> Drafted {
        let (count, lead) = (canvas.shorter(), u32::from(canvas.max_rating > 1));
        let mut sides = [
            Side { own: vec![1; canvas.n.max(canvas.m) - count], ..Side::default() },
            Side { before: canvas.ratings(count, 1, canvas.max_rating - lead), ..Side::default() },
        ];
        sides.rotate_left(usize::from(canvas.n < canvas.m));
        Ok(plant(canvas, sides, lead))
    }
);

/// Shares out nearly as many disciplines as can be shared, and at least `least`.
pub fn split_shared<const PARTS: usize>(canvas: &mut Canvas, least: usize) -> [usize; PARTS] {
    let count = canvas.random.between(least.max(canvas.shorter() * 3 / 4), canvas.shorter());
    canvas.split(count)
}

/// Plants an optimum that leaves `outside[s]` disciplines before and after plan `s`, with ratings
/// from `lowest` up. If all ratings must be 1 there is no lead, and the optimum may be tied.
pub fn plant_uniformly(canvas: &mut Canvas, outside: [[usize; 2]; 2], lowest: u32) -> Draft {
    let lead = u32::from(canvas.max_rating > lowest);
    let (shared, top) = (outside.iter().flatten().sum::<usize>(), canvas.max_rating);
    let sides =
        [(canvas.n, outside[0]), (canvas.m, outside[1])].map(|(length, [before, after])| Side {
            before: canvas.ratings(before, lowest, top - lead),
            own: canvas.ratings(length - shared, lowest, top),
            after: canvas.ratings(after, lowest, top - lead),
            ..Side::default()
        });
    plant(canvas, sides, lead)
}
