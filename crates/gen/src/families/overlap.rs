//! How many disciplines are shared, and in what order.

use super::Drafted;
use crate::canvas::Canvas;

families!(
    /// Any overlap in any order: catches gross mistakes.
    fn random(canvas: &mut Canvas) -> Drafted {
        let count = canvas.random.between(0, canvas.shorter());
        Ok(canvas.scatter(count))
    }

    /// Nothing shared: catches code that acts only at a shared discipline.
    fn disjoint(canvas: &mut Canvas) -> Drafted {
        Ok(canvas.scatter(0))
    }

    /// A few dozen shared at most: catches slips in long unshared stretches.
    pub fn few_shared(canvas: &mut Canvas) -> Drafted {
        let most = (canvas.shorter() / 4).clamp(1, 48);
        let count = canvas.random.between(most.div_ceil(2), most);
        Ok(canvas.scatter(count))
    }

    /// About the square root shared: catches greedy choices among many fair rectangles.
    pub fn sparse(canvas: &mut Canvas) -> Drafted {
        Ok(canvas.scatter(canvas.shorter().isqrt()))
    }

    /// Half shared: catches a mix-up of shared and unshared positions.
    pub fn half_shared(canvas: &mut Canvas) -> Drafted {
        Ok(canvas.scatter(canvas.shorter().div_ceil(2)))
    }

    /// All shared, shuffled: catches slow joins, and missing a whole programme plus a little.
    pub fn permutation(canvas: &mut Canvas) -> Drafted {
        Ok(canvas.scatter(canvas.shorter()))
    }

    /// All shared, in the same order: catches an end that is off by one, as every split is close.
    pub fn same_order(canvas: &mut Canvas) -> Drafted {
        Ok(canvas.pattern((0..canvas.shorter() as u32).collect()))
    }

    /// All shared, in opposite orders: catches the same on the other side of the median.
    fn reversed(canvas: &mut Canvas) -> Drafted {
        Ok(canvas.pattern((0..canvas.shorter() as u32).rev().collect()))
    }

    /// A narrow band round the diagonal: catches wrong pops, with every split still close.
    pub fn band(canvas: &mut Canvas) -> Drafted {
        let mut order: Vec<u32> = (0..canvas.shorter() as u32).collect();
        let width = (order.len() / 8).clamp(2, 16);
        for start in (0..order.len()).step_by(width / 2) {
            let end = order.len().min(start + width);
            canvas.random.shuffle(&mut order[start..end]);
        }
        Ok(canvas.pattern(order))
    }

    /// Shuffled blocks, each rising, falling or mixed: catches state carried across a jump.
    pub fn blocks(canvas: &mut Canvas) -> Drafted {
        let mut order: Vec<u32> = (0..canvas.shorter() as u32).collect();
        let width = order.len().div_ceil(canvas.random.between(3, 8));
        let mut blocks: Vec<&mut [u32]> = order.chunks_mut(width).collect();
        for block in &mut blocks {
            match canvas.random.below(3) {
                0 => block.reverse(),
                1 => canvas.random.shuffle(block),
                _ => {}
            }
        }
        canvas.random.shuffle(&mut blocks);
        let order = blocks.iter().flat_map(|block| block.iter().copied()).collect();
        Ok(canvas.pattern(order))
    }

    /// Dense but for one big empty rectangle: catches searches that stay near a whole programme.
    pub fn hole(canvas: &mut Canvas) -> Drafted {
        let [(mut columns, inner_columns), (rows, inner_rows)] =
            [canvas.n, canvas.m].map(|length| {
                let width = length * canvas.random.between(55, 70) / 100;
                let start = canvas.random.between((length - width) / 4, (length - width) * 3 / 4);
                let mut outer: Vec<u32> = (0..length as u32).collect();
                let mut inner: Vec<u32> = outer.drain(start..start + width).collect();
                canvas.random.shuffle(&mut outer);
                canvas.random.shuffle(&mut inner);
                (outer, inner)
            });
        let corners = columns.len().min(rows.len()) / 8;
        let in_corners = columns.split_off(columns.len() - corners).into_iter().zip(rows.clone());
        let across = inner_columns.into_iter().zip(rows.into_iter().skip(corners));
        Ok(canvas.points(in_corners.chain(across).chain(columns.into_iter().zip(inner_rows))))
    }
);
