//! Families that control how many disciplines are shared, and in what order.
//!
//! Some comments picture a shared discipline as the point (i, j) of its two positions. An answer is
//! then a rectangle with no point inside.

use super::family::{FamilyResult, define_families};
use crate::context::GenContext;

define_families!(
    /// Any number of shared disciplines, in any order: catches basic mistakes.
    fn random(context: &mut GenContext) -> FamilyResult {
        let count = context.random.between(0, context.shorter_length());
        Ok(context.share_randomly(count))
    }

    /// No shared disciplines: catches code that updates its answer only at a shared discipline.
    fn disjoint(context: &mut GenContext) -> FamilyResult {
        Ok(context.share_randomly(0))
    }

    /// At most 48 shared disciplines: catches bugs in long runs of unshared ones.
    pub fn few_shared(context: &mut GenContext) -> FamilyResult {
        let most = (context.shorter_length() / 4).clamp(1, 48);
        let count = context.random.between(most.div_ceil(2), most);
        Ok(context.share_randomly(count))
    }

    /// About sqrt(n) shared disciplines: catches greedy choices among many good answers.
    pub fn sparse(context: &mut GenContext) -> FamilyResult {
        Ok(context.share_randomly(context.shorter_length().isqrt()))
    }

    /// Half of the disciplines are shared: catches a mix-up of shared and unshared positions.
    pub fn half_shared(context: &mut GenContext) -> FamilyResult {
        Ok(context.share_randomly(context.shorter_length().div_ceil(2)))
    }

    /// All shared, in random order: catches slow matching of ids, and missing an answer that is one
    /// whole programme plus a little.
    pub fn permutation(context: &mut GenContext) -> FamilyResult {
        Ok(context.share_randomly(context.shorter_length()))
    }

    /// All shared, in the same order, so many answers are close: catches a plan's end that is off
    /// by one.
    pub fn same_order(context: &mut GenContext) -> FamilyResult {
        Ok(context.share_in_order((0..context.shorter_length() as u32).collect()))
    }

    /// All shared, in opposite orders: catches an end that is off by one on the other side of the
    /// median.
    fn reversed(context: &mut GenContext) -> FamilyResult {
        Ok(context.share_in_order((0..context.shorter_length() as u32).rev().collect()))
    }

    /// All shared, in nearly the same order, so many answers are close: catches wrong pops from a
    /// stack.
    pub fn band(context: &mut GenContext) -> FamilyResult {
        let mut order: Vec<u32> = (0..context.shorter_length() as u32).collect();
        let width = (order.len() / 8).clamp(2, 16);
        for start in (0..order.len()).step_by(width / 2) {
            let end = order.len().min(start + width);
            context.random.shuffle(&mut order[start..end]);
        }
        Ok(context.share_in_order(order))
    }

    /// Shuffled blocks, each in rising, falling or random order: catches state that is wrongly kept
    /// from one block to the next.
    pub fn blocks(context: &mut GenContext) -> FamilyResult {
        let mut order: Vec<u32> = (0..context.shorter_length() as u32).collect();
        let width = order.len().div_ceil(context.random.between(3, 8));
        let mut blocks: Vec<&mut [u32]> = order.chunks_mut(width).collect();
        for block in &mut blocks {
            match context.random.below(3) {
                0 => block.reverse(),
                1 => context.random.shuffle(block),
                _ => {}
            }
        }
        context.random.shuffle(&mut blocks);
        let order = blocks.iter().flat_map(|block| block.iter().copied()).collect();
        Ok(context.share_in_order(order))
    }

    /// Many shared disciplines, but one pair of long plans has none in common: catches searches
    /// that try only nearly whole programmes.
    pub fn hole(context: &mut GenContext) -> FamilyResult {
        // Columns are positions in the first programme, and rows are positions in the second. No
        // point has both an inner column and an inner row.
        let [(mut columns, inner_columns), (rows, inner_rows)] =
            [context.n, context.m].map(|length| {
                let width = length * context.random.between(55, 70) / 100;
                let start = context.random.between((length - width) / 4, (length - width) * 3 / 4);
                let mut outer: Vec<u32> = (0..length as u32).collect();
                let mut inner: Vec<u32> = outer.drain(start..start + width).collect();
                context.random.shuffle(&mut outer);
                context.random.shuffle(&mut inner);
                (outer, inner)
            });
        let corners = columns.len().min(rows.len()) / 8;
        let in_corners = columns.split_off(columns.len() - corners).into_iter().zip(rows.clone());
        let across = inner_columns.into_iter().zip(rows.into_iter().skip(corners));
        Ok(context.share_pairs(in_corners.chain(across).chain(columns.into_iter().zip(inner_rows))))
    }
);
