//! One test of the lineup, and the ways to rebuild it for other limits.

use anyhow::Result;
use trajectory_core::InputLimits;
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING};

use crate::known_inputs::known;
use crate::lift::Lift;
use crate::random::derive_seed;
use crate::request::{Request, Test};

/// A test of the standard pack, before the pack's seed is chosen.
#[derive(Clone)]
pub struct Case {
    /// The test's subtask among the standard subtasks, or 0 for a sample.
    pub subtask: usize,
    /// How the test's input is made.
    pub recipe: Recipe,
}

/// How a test's input is made. Only a family's test depends on a seed.
#[derive(Clone, Debug)]
pub enum Recipe {
    /// A known input, given by its name, and by an orientation if it has one.
    Known(String, Option<u8>),
    /// A lifted known input, given by its name and the settings of the lift.
    Lifted(String, Lift),
    /// A family's test. The request has a family, both lengths and an orientation. Its seed is
    /// replaced when the test is generated.
    Family(Request),
}

impl Recipe {
    /// Returns the test's name. A family's test derives its seed from the name, so the form of the
    /// names must never change.
    pub fn name(&self) -> String {
        let suffix = |max_rating: Option<u32>, max_shared: Option<usize>| {
            let rating = max_rating.map(|rating| format!("-r{rating}")).unwrap_or_default();
            rating + &max_shared.map(|count| format!("-k{count}")).unwrap_or_default()
        };
        let [n, m] = self.lengths().unwrap_or_default();
        match self {
            Recipe::Known(name, None) => name.clone(),
            Recipe::Known(name, Some(orientation)) => format!("{name}-o{orientation}"),
            Recipe::Lifted(name, Lift { seed, orientation, nudge, max_rating, max_shared, .. }) => {
                let nudge = if *nudge { "-nudge" } else { "" };
                let limits = suffix(Some(*max_rating).filter(|&it| it < MAX_RATING), *max_shared);
                format!("lift-{name}-{n}x{m}-o{orientation}-s{seed}{nudge}{limits}")
            }
            Recipe::Family(request) => {
                let family = request.family.as_deref().unwrap_or_default();
                let orientation = request.orientation.unwrap_or_default();
                let limits = suffix(request.max_rating, request.max_shared);
                format!("{family}-{n}x{m}-o{orientation}{limits}")
            }
        }
    }

    /// Returns `[n, m]`, or `None` for a known input, whose lengths cannot be changed.
    pub fn lengths(&self) -> Option<[usize; 2]> {
        match self {
            Recipe::Known(..) => None,
            Recipe::Lifted(_, lift) => Some(lift.lengths),
            Recipe::Family(request) => Some([request.n?, request.m?]),
        }
    }

    /// Returns the larger of n and m, or 0 for a known input.
    pub fn size(&self) -> usize {
        self.lengths().map_or(0, |[n, m]| n.max(m))
    }

    /// Returns the recipe with each length replaced by the result of `new_length`.
    pub fn map_lengths(&self, new_length: impl Fn(usize) -> usize) -> Recipe {
        let mut recipe = self.clone();
        match &mut recipe {
            Recipe::Known(..) => {}
            Recipe::Lifted(_, lift) => lift.lengths = lift.lengths.map(new_length),
            Recipe::Family(request) => {
                [request.n, request.m] = [request.n, request.m].map(|it| it.map(&new_length));
            }
        }
        recipe
    }

    /// Returns the recipe with its lengths multiplied by `numerator / denominator`, and rounded up.
    pub fn scaled(&self, numerator: usize, denominator: usize) -> Recipe {
        let scale = |length| (length as u64 * numerator as u64).div_ceil(denominator as u64);
        self.map_lengths(|length| scale(length) as usize)
    }

    /// Returns the recipe with its settings lowered as far as `limits` require. The result may be
    /// impossible to generate. A known input is never changed, so it may still exceed the limits.
    pub fn within(&self, limits: InputLimits) -> Recipe {
        let InputLimits { max_size, max_rating, max_shared } = limits;
        let mut recipe = self.scaled(max_size.min(self.size()), self.size());
        let shorter = recipe.lengths().map_or(0, |[n, m]| n.min(m));
        let max_shared = (max_shared < MAX_LENGTH).then_some(max_shared.min(shorter));
        match &mut recipe {
            Recipe::Known(..) => {}
            Recipe::Lifted(_, lift) => {
                *lift = Lift { max_rating: lift.max_rating.min(max_rating), max_shared, ..*lift };
            }
            Recipe::Family(request) => {
                request.max_shared = max_shared;
                if max_rating < request.max_rating.unwrap_or(MAX_RATING) {
                    request.max_rating = Some(max_rating);
                }
            }
        }
        recipe
    }

    /// Returns the recipe with these `flags` of its orientation toggled.
    pub fn reoriented(&self, flags: u8) -> Recipe {
        let mut recipe = self.clone();
        match &mut recipe {
            Recipe::Lifted(_, lift) => lift.orientation ^= flags,
            Recipe::Known(_, orientation) | Recipe::Family(Request { orientation, .. }) => {
                *orientation = Some(orientation.unwrap_or(0) ^ flags);
            }
        }
        recipe
    }

    /// Generates the test. A family uses `seed` as it is.
    pub fn generate(&self, seed: u64) -> Result<Test> {
        match self {
            Recipe::Known(name, orientation) => known(name, orientation.unwrap_or(0)),
            Recipe::Lifted(name, lift) => lift.of_known(name),
            Recipe::Family(request) => Request { seed, ..request.clone() }.generate(),
        }
    }

    /// Generates the test for the pack whose seed is `pack_seed`.
    pub fn generate_for_pack(&self, pack_seed: u64) -> Result<Test> {
        self.generate(derive_seed(pack_seed, &self.name()))
    }
}
