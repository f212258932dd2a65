//! Lifts a small input to a large one that is hard in the same way.
//!
//! The ratings are scaled up, and a few disciplines are stretched into runs: padding rated 1 goes
//! beside a *host*, whose rating falls by as much. So every sum between the old disciplines is just
//! scaled, and the medians and the ties stay where they were. Elsewhere neighbours stay neighbours,
//! so a slip by one position still shows.
//!
//! Padding could make a new and better answer, by lying unclaimed beyond the end of a plan. A layout
//! that does so is drawn again.

use std::iter::repeat_with;
use std::ops::Range;

use anyhow::{Result, ensure};
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH};
use trajectory_core::{Problem, Programme, solve};

use crate::input::Input;
use crate::known;
use crate::random::Random;
use crate::request::{Test, check_orientation};

/// So many layouts are tried. Some inputs have none that keeps the optimum.
const MAX_LAYOUTS: usize = 16;

/// The arguments of `gen lift`.
#[derive(Clone, Copy, Debug)]
pub struct Lift {
    /// Decides where the padding goes, in the same way at every size.
    pub seed: u64,
    /// The large input's n and m.
    pub lengths: [usize; 2],
    /// How the small input is turned first.
    pub orientation: u8,
    /// Whether half of the old ratings end up 1 lower, so that ties become near misses.
    pub nudge: bool,
}

/// Padding on one side of a host. Positions count from 1.
struct PaddingBlock {
    anchor: usize,
    is_before: bool,
    /// Each discipline of the padding has a number, counted over both programmes.
    numbers: Range<usize>,
}

impl Lift {
    /// The lift of the known input called `name`, as a test.
    pub fn of_known(&self, name: &str) -> Result<Test> {
        let Lift { seed, lengths: [n, m], orientation, nudge } = *self;
        let nudge = if nudge { " --nudge" } else { "" };
        Ok(Test {
            input: self.of(known::known(name, 0)?.input)?,
            planted_sum: None,
            command: format!(
                "gen lift {name} -n {n} -m {m} --seed {seed} --orientation {orientation}{nudge}"
            ),
        })
    }

    /// The lift of any valid input, in O(n + m).
    pub fn of(&self, mut small: Input) -> Result<Input> {
        check_orientation(self.orientation)?;
        small.orient(self.orientation);
        for ((name, wanted), least) in ["-n", "-m"].iter().zip(self.lengths).zip(small.lengths()) {
            ensure!(
                (least..=MAX_READ_LENGTH).contains(&wanted),
                "{name} is {wanted}, expected {least}, as in the input, to {MAX_READ_LENGTH}"
            );
        }
        let scale = MAX_RATING / small.ratings.iter().flatten().fold(1, |a, &b| a.max(b));
        small.ratings.iter_mut().flatten().for_each(|rating| *rating *= scale);

        let (problem, mut random) = (small.problem()?, Random::new(self.seed, "lift"));
        let optimum = solve(&problem).sum;
        let keeps_optimum = |layout: &[Vec<PaddingBlock>; 2]| {
            self.padded(&small, layout).problem().is_ok_and(|large| solve(&large).sum == optimum)
        };
        let layouts: Vec<_> =
            repeat_with(|| self.layout(&problem, &mut random)).take(MAX_LAYOUTS).collect();
        let layout = layouts.iter().find(|layout| keeps_optimum(layout)).unwrap_or(&layouts[0]);
        if self.nudge {
            for rating in small.ratings.iter_mut().flatten() {
                *rating -= u32::from(random.coin());
            }
        }
        Ok(self.padded(&small, layout))
    }

    /// Each programme's runs. Half of the time, padding beside a shared host is shared too, and lies
    /// beside the host's twin for as long as the other programme has room.
    fn layout(&self, small: &Problem, random: &mut Random) -> [Vec<PaddingBlock>; 2] {
        let (leading, is_shared) = (random.below(2), random.coin());
        let [(leader, wanted), (follower, mut room)] = [leading, 1 - leading].map(|side| {
            let programme = &small.programmes()[side];
            (programme, self.lengths[side] - programme.length())
        });
        let (led, mut followed) = (runs(leader, 0..wanted, random), Vec::new());
        for run in led.iter().filter(|_| is_shared) {
            if let Some(anchor) = leader.partner(run.anchor) {
                let (first, count) = (run.numbers.start, run.numbers.len().min(room));
                let numbers = first..first + count;
                followed.push(PaddingBlock { anchor, is_before: random.coin(), numbers });
                room -= count;
            }
        }
        followed.extend(runs(follower, wanted..wanted + room, random));
        let mut layout = [led, followed];
        layout.rotate_left(leading);
        layout
    }

    /// The padding's ids come in the middle, so that the lowest and the highest stay so.
    fn padded(&self, small: &Input, layout: &[Vec<PaddingBlock>; 2]) -> Input {
        let [old, new] = [small.lengths(), self.lengths].map(|[n, m]| (n + m) as u32);
        let renamed = |id: u32| if id > old / 2 { id + new - old } else { id };
        let padding = |run: &PaddingBlock| run.numbers.clone().map(|k| (old / 2 + 1 + k as u32, 1));
        let [(a, x), (b, y)] = [0, 1].map(|side| {
            let mut beside = vec![[vec![], vec![]]; small.lengths()[side]];
            for run in &layout[side] {
                beside[run.anchor - 1][usize::from(!run.is_before)].extend(padding(run));
            }
            let anchors = small.disciplines[side].iter().zip(&small.ratings[side]).zip(beside);
            let stretched = anchors.flat_map(|((&id, &rating), [before, after])| {
                let rest = rating.saturating_sub((before.len() + after.len()) as u32).max(1);
                before.into_iter().chain([(renamed(id), rest)]).chain(after)
            });
            stretched.unzip()
        });
        Input { disciplines: [a, b], ratings: [x, y] }
    }
}

/// Puts the padding with these `numbers` before the programme, after it, in one gap, in all of them,
/// or at both ends.
fn runs(programme: &Programme, numbers: Range<usize>, random: &mut Random) -> Vec<PaddingBlock> {
    let (length, count) = (programme.length(), numbers.len());
    let run = |anchor, is_before, part: Range<usize>| PaddingBlock {
        anchor,
        is_before,
        numbers: numbers.start + part.start..numbers.start + part.end,
    };
    let (anywhere, is_before) = (random.between(1, length), random.coin());
    match random.below(6) {
        0 => vec![run(1, true, 0..count)],
        1 => vec![run(length, false, 0..count)],
        2 => vec![run(anywhere, is_before, 0..count)],
        3 => {
            let edge = |anchor: usize| (anchor as u64 * count as u64 / length as u64) as usize;
            (1..=length)
                .map(|anchor| run(anchor, is_before, edge(anchor - 1)..edge(anchor)))
                .collect()
        }
        // One position lands on the first split of a tree or a recursion, or next to it.
        _ => {
            let landing = (length + count).div_ceil(2) + random.pick(&[0, 1, 1, 2]) - 1;
            let pivot = random.pick(&[length.div_ceil(2), anywhere]);
            let ahead = landing.saturating_sub(pivot).min(count);
            vec![run(1, true, 0..ahead), run(length, false, ahead..count)]
        }
    }
}
