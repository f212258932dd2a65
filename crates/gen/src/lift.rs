//! Lifts a small input: pads it to a large input that catches the same bugs.
//!
//! The ratings are scaled up, and padding disciplines rated 1 are inserted next to a few original
//! disciplines, the *anchors*. An anchor's rating is lowered by the number of padding disciplines
//! next to it. So the sums of the original input are only scaled, and its medians and ties stay
//! where they were. Away from the padding, neighbours stay neighbours, so an off-by-one bug still
//! shows.
//!
//! A *layout* says where all the padding goes. Padding just beyond the end of a plan can create a
//! new and better answer, and an anchor's rating may be too low to make up for its padding. Both
//! raise the optimum, so several layouts are tried.

use std::iter::repeat_with;
use std::ops::Range;

use anyhow::{Result, ensure};
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH};
use trajectory_core::{Problem, Programme, solve};

use crate::input::Input;
use crate::known_inputs;
use crate::random::Random;
use crate::request::{Test, check_orientation};

/// The number of layouts to try. For some inputs, no layout keeps the optimum.
const MAX_LAYOUTS: usize = 16;

/// The settings that determine one lift of a small input.
#[derive(Clone, Copy, Debug)]
pub struct Lift {
    /// The seed that decides where the padding goes. It gives the same layout at every size.
    pub seed: u64,
    /// The large input's n and m.
    pub lengths: [usize; 2],
    /// The orientation that is applied to the small input before it is padded.
    pub orientation: u8,
    /// Whether to lower about half of the original ratings by 1, so that ties become near misses.
    pub nudge: bool,
    /// The ratings are scaled up as far as this allows.
    pub max_rating: u32,
    /// The limit on the number of shared disciplines. Padding beyond it is not shared.
    pub max_shared: Option<usize>,
}

/// A lifted input, and whether it kept the small input's optimum.
pub struct Lifted {
    pub input: Input,
    /// This is `Some` if the padding made the optimum higher than the small input's scaled optimum.
    /// The two are compared before any nudge.
    pub raised_optimum: Option<OptimumRaisedByPadding>,
}

/// Describes how the padding raised the optimum, when none of the layouts kept it.
pub struct OptimumRaisedByPadding {
    /// The large input's optimum minus the small input's scaled optimum.
    pub increase: u64,
    /// Whether some anchor's scaled rating was too low to make up for its padding. If this is
    /// false, the optimum rose because the best plan takes some padding without its anchor.
    pub has_low_anchor: bool,
}

/// Consecutive padding disciplines on one side of an anchor.
struct PaddingBlock {
    /// The anchor's position in the small input, counted from 1.
    anchor: usize,
    is_before: bool,
    /// Temporary numbers for the padding disciplines, which [`Lift::pad`] turns into ids. A number
    /// that both programmes use is a shared discipline.
    numbers: Range<usize>,
}

impl Lift {
    /// Returns the lift with no orientation, no nudge, and only the statement's limits.
    pub fn new(seed: u64, lengths: [usize; 2]) -> Lift {
        Lift {
            seed,
            lengths,
            orientation: 0,
            nudge: false,
            max_rating: MAX_RATING,
            max_shared: None,
        }
    }

    /// Lifts the known input called `name`.
    pub fn of_known(&self, name: &str) -> Result<Test> {
        let Lift { seed, lengths: [n, m], orientation, nudge, max_rating, max_shared } = *self;
        let mut command =
            format!("gen lift {name} -n {n} -m {m} --seed {seed} --orientation {orientation}");
        command.extend(nudge.then_some(" --nudge"));
        command.extend((max_rating < MAX_RATING).then(|| format!(" --max-rating {max_rating}")));
        command.extend(max_shared.map(|count| format!(" --max-shared {count}")));
        let input = self.of(known_inputs::known(name, 0)?.input)?;
        Ok(Test { input, planted_sum: None, command })
    }

    /// Lifts any valid input, in O(n + m).
    pub fn of(&self, small: Input) -> Result<Input> {
        Ok(self.with_report(small)?.input)
    }

    /// Lifts any valid input as [`Lift::of`] does, and also reports whether the optimum was kept.
    pub fn with_report(&self, mut small: Input) -> Result<Lifted> {
        check_orientation(self.orientation)?;
        small.orient(self.orientation);
        let reached = small.reached_limits();
        let max_shared = self.max_shared.unwrap_or(MAX_READ_LENGTH);
        let [n, m] = small.lengths();
        let ratings = [self.max_rating, reached.max_rating, MAX_RATING].map(|it| it as usize);
        for (flag, what, [wanted, least, most]) in [
            ("-n", "length", [self.lengths[0], n, MAX_READ_LENGTH]),
            ("-m", "length", [self.lengths[1], m, MAX_READ_LENGTH]),
            ("--max-rating", "highest rating", ratings),
            ("--max-shared", "number", [max_shared, reached.max_shared, MAX_READ_LENGTH]),
        ] {
            ensure!(
                (least..=most).contains(&wanted),
                "{flag} is {wanted}, expected {least} (the {what} in the small input) to {most}"
            );
        }
        let scale = self.max_rating / reached.max_rating;
        small.ratings.iter_mut().flatten().for_each(|rating| *rating *= scale);

        let problem = small.problem()?;
        let optimum = solve(&problem).sum;
        let mut random = Random::new(self.seed, "lift");
        // All the layouts are made before any is tried, because the nudge uses the random numbers
        // that come after them.
        let shared_room = max_shared - reached.max_shared;
        let layouts = repeat_with(|| self.random_layout(&problem, shared_room, &mut random));
        let layouts: Vec<_> = layouts.take(MAX_LAYOUTS).collect();
        let mut chosen = &layouts[0];
        let mut raised_optimum = None;
        for layout in &layouts {
            let large = self.pad(&small, layout);
            let large_problem = large.problem()?;
            // Padding never lowers the optimum: the old plans can take their anchors' padding.
            let increase = solve(&large_problem).sum - optimum;
            if increase == 0 {
                if !self.nudge {
                    return Ok(Lifted { input: large, raised_optimum: None });
                }
                chosen = layout;
                raised_optimum = None;
                break;
            }
            // The first layout is used if none keeps the optimum, so the report describes it.
            raised_optimum.get_or_insert(OptimumRaisedByPadding {
                increase,
                has_low_anchor: total_rating(&large_problem) > total_rating(&problem),
            });
        }
        if self.nudge {
            for rating in small.ratings.iter_mut().flatten() {
                *rating -= u32::from(random.coin());
            }
        }
        Ok(Lifted { input: self.pad(&small, chosen), raised_optimum })
    }

    /// Returns the padding blocks of each programme.
    ///
    /// One programme, the leader, is padded first. In half of the layouts, its padding next to a
    /// shared anchor is shared too: the other programme gets as much of that padding as fits, next
    /// to the same discipline. At most `shared_room` padding disciplines are shared.
    fn random_layout(
        &self,
        small: &Problem,
        mut shared_room: usize,
        random: &mut Random,
    ) -> [Vec<PaddingBlock>; 2] {
        let leader_side = random.below(2);
        let shares_padding = random.coin();
        let [(leader, leader_count), (follower, mut room)] =
            [leader_side, 1 - leader_side].map(|side| {
                let programme = &small.programmes()[side];
                (programme, self.lengths[side] - programme.length())
            });
        let leader_blocks = random_blocks(leader, 0..leader_count, random);
        let mut follower_blocks = Vec::new();
        if shares_padding {
            for block in &leader_blocks {
                let Some(anchor) = leader.partner(block.anchor) else { continue };
                let count = block.numbers.len().min(room).min(shared_room);
                let numbers = block.numbers.start..block.numbers.start + count;
                follower_blocks.push(PaddingBlock { anchor, is_before: random.coin(), numbers });
                room -= count;
                shared_room -= count;
            }
        }
        follower_blocks.extend(random_blocks(follower, leader_count..leader_count + room, random));
        let mut layout = [leader_blocks, follower_blocks];
        layout.rotate_left(leader_side);
        layout
    }

    /// Inserts the padding of `layout` into `small`. The padding takes ids from the middle of the
    /// range, so that the lowest and the highest id stay with their original disciplines.
    fn pad(&self, small: &Input, layout: &[Vec<PaddingBlock>; 2]) -> Input {
        let [old_max_id, new_max_id] = [small.lengths(), self.lengths].map(|[n, m]| (n + m) as u32);
        let middle_id = old_max_id / 2;
        let new_id = |id: u32| if id > middle_id { id + new_max_id - old_max_id } else { id };
        let padding =
            |block: &PaddingBlock| block.numbers.clone().map(|k| (middle_id + 1 + k as u32, 1));
        let [(a, x), (b, y)] = [0, 1].map(|side| {
            // For each original discipline, this has the padding before it and after it.
            let mut beside = vec![[vec![], vec![]]; small.lengths()[side]];
            for block in &layout[side] {
                beside[block.anchor - 1][usize::from(!block.is_before)].extend(padding(block));
            }
            let originals = small.disciplines[side].iter().zip(&small.ratings[side]).zip(beside);
            let padded = originals.flat_map(|((&id, &rating), [before, after])| {
                let lowered = rating.saturating_sub((before.len() + after.len()) as u32).max(1);
                before.into_iter().chain([(new_id(id), lowered)]).chain(after)
            });
            padded.unzip()
        });
        Input { disciplines: [a, b], ratings: [x, y] }
    }
}

fn total_rating(problem: &Problem) -> u64 {
    problem.programmes().iter().map(Programme::total).sum()
}

/// Places the padding with these `numbers` at random: before the programme, after it, in one gap,
/// in every gap, or at both ends.
fn random_blocks(
    programme: &Programme,
    numbers: Range<usize>,
    random: &mut Random,
) -> Vec<PaddingBlock> {
    let length = programme.length();
    let count = numbers.len();
    let block = |anchor, is_before, part: Range<usize>| PaddingBlock {
        anchor,
        is_before,
        numbers: numbers.start + part.start..numbers.start + part.end,
    };
    let anywhere = random.between(1, length);
    let is_before = random.coin();
    match random.below(6) {
        0 => vec![block(1, true, 0..count)],
        1 => vec![block(length, false, 0..count)],
        2 => vec![block(anywhere, is_before, 0..count)],
        3 => {
            let end = |anchor: usize| (anchor as u64 * count as u64 / length as u64) as usize;
            (1..=length)
                .map(|anchor| block(anchor, is_before, end(anchor - 1)..end(anchor)))
                .collect()
        }
        // Pad both ends so that one original discipline lands on the middle position or next to
        // it. That is where a segment tree or a recursion first splits the programme.
        _ => {
            let new_position = (length + count).div_ceil(2) + random.pick(&[0, 1, 1, 2]) - 1;
            let old_position = random.pick(&[length.div_ceil(2), anywhere]);
            let at_start = new_position.saturating_sub(old_position).min(count);
            vec![block(1, true, 0..at_start), block(length, false, at_start..count)]
        }
    }
}
