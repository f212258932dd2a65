//! Turns a seed and optional settings into a test.

use anyhow::{Context, Result, bail, ensure};
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH};

use crate::context::{GenContext, UnmetRequirement};
use crate::families::{Family, default_families, find_family};
use crate::input::Input;
use crate::random::Random;

/// The arguments of `gen`. A setting that is `None` is chosen from the seed, unless its
/// description says otherwise.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// The seed of every random choice.
    pub seed: u64,
    /// The name of one of the [`families`](crate::families()).
    pub family: Option<String>,
    /// The first programme's length. If only one length is given, both programmes have it.
    pub n: Option<usize>,
    /// The second programme's length.
    pub m: Option<usize>,
    /// The highest rating allowed. If a length is given, it defaults to the statement's limit.
    pub max_rating: Option<u32>,
    /// The limit on the number of shared disciplines. If the family shares more, a random choice of
    /// them stays shared. `None` means no limit.
    pub max_shared: Option<usize>,
    /// A number from 0 to 7 that is a sum of flags: 1 reverses the first programme that the family
    /// builds, 2 reverses the second, and 4 then swaps them. The result always has the lengths n
    /// and m.
    pub orientation: Option<u8>,
}

/// A generated input, and what is known about it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Test {
    /// The input.
    pub input: Input,
    /// The optimum, if the family knows it by construction.
    pub planted_sum: Option<u64>,
    /// A `gen` command that prints this input, with every setting written out.
    pub command: String,
}

/// A request with every choice made.
#[derive(Clone, Copy)]
struct ResolvedRequest {
    seed: u64,
    lengths: [usize; 2],
    max_rating: u32,
    max_shared: Option<usize>,
    orientation: u8,
}

impl Request {
    /// Returns the request for a small test whose settings are all chosen from `seed`.
    pub fn new(seed: u64) -> Request {
        Request { seed, ..Request::default() }
    }

    /// Builds the test in O(n + m). The error says which setting is out of range, or what the
    /// family needs.
    pub fn generate(&self) -> Result<Test> {
        self.check_ranges()?;
        let mut random = Random::new(self.seed, "request");
        let small = [(); 2].map(|()| random.between(1, 10));
        let rating = random.pick(&[2, 3, 10, 10, 100, MAX_RATING]);
        let resolved = ResolvedRequest {
            seed: self.seed,
            lengths: self.lengths().unwrap_or(small),
            max_rating: self.max_rating.unwrap_or(self.lengths().map_or(rating, |_| MAX_RATING)),
            max_shared: self.max_shared,
            orientation: self.orientation.unwrap_or(random.below(8) as u8),
        };
        if let Some(name) = &self.family {
            let family = find_family(name)
                .with_context(|| format!("there is no family {name:?}; see `gen list`"))?;
            let test = self.generate_adjusted(family, resolved);
            return test.or_else(|requirement| bail!("family {name} needs {requirement}"));
        }
        let mut candidates = default_families().to_vec();
        random.shuffle(&mut candidates);
        let test =
            candidates.into_iter().find_map(|family| self.generate_adjusted(family, resolved).ok());
        test.context("no family can build a test with these settings")
    }

    fn lengths(&self) -> Option<[usize; 2]> {
        Some([self.n.or(self.m)?, self.m.or(self.n)?])
    }

    fn check_ranges(&self) -> Result<()> {
        for (name, value, most) in [
            ("-n", self.n, MAX_READ_LENGTH),
            ("-m", self.m, MAX_READ_LENGTH),
            ("--max-rating", self.max_rating.map(|rating| rating as usize), MAX_RATING as usize),
        ] {
            let value = value.unwrap_or(1);
            ensure!((1..=most).contains(&value), "{name} is {value}, expected 1 to {most}");
        }
        check_orientation(self.orientation.unwrap_or(0))
    }

    /// Builds a test of `family`. If the family cannot use a setting that was chosen from the seed,
    /// changes that setting and tries again.
    fn generate_adjusted(
        &self,
        family: &Family,
        mut resolved: ResolvedRequest,
    ) -> Result<Test, UnmetRequirement> {
        loop {
            match (resolved.generate(family), self.lengths(), self.max_rating) {
                (Err(UnmetRequirement::MinLength(least)), None, _) => {
                    resolved.lengths = resolved.lengths.map(|length| length.max(least));
                }
                (Err(UnmetRequirement::EqualLengths), None, _) => {
                    resolved.lengths = [resolved.lengths[0]; 2]
                }
                (Err(UnmetRequirement::MinRatingLimit(least)), None, None) => {
                    resolved.max_rating = least as u32
                }
                (result, ..) => return result,
            }
        }
    }
}

pub(crate) fn check_orientation(orientation: u8) -> Result<()> {
    ensure!(orientation < 8, "--orientation is {orientation}, expected 0 to 7");
    Ok(())
}

impl ResolvedRequest {
    fn generate(self, family: &Family) -> Result<Test, UnmetRequirement> {
        let ResolvedRequest { seed, lengths: [n, m], max_rating, max_shared, orientation } = self;
        let name = family.name();
        let mut command = format!(
            "gen {seed} --family {name} -n {n} -m {m} --max-rating {max_rating} --orientation {orientation}"
        );
        // The programmes will be swapped at the end, so the family gets their lengths swapped.
        let (n, m) = if orientation & 4 != 0 { (m, n) } else { (n, m) };
        let mut context =
            GenContext { random: Random::new(seed, &name), n, m, max_rating, max_shared };
        let mut input = (family.build)(&mut context)?;
        if let Some(count) = max_shared {
            input.limit_shared(count, &mut context.random);
            command += &format!(" --max-shared {count}");
        }
        let planted_sum = input.planted_sum();
        let mut input = input.assign_ids(&mut context.random);
        input.orient(orientation);
        Ok(Test { input, planted_sum, command })
    }
}
