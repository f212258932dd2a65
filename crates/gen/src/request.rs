//! From a seed and a few wishes to a test.

use anyhow::{Context, Result, bail, ensure};
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH};

use crate::context::{GenContext, Requirement};
use crate::families::{BARE_SEED_FAMILY_COUNT, Family, families};
use crate::input::Input;
use crate::random::Random;

/// The arguments of `gen`. Whatever is `None` follows from the seed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Decides every random choice.
    pub seed: u64,
    /// The name of one of the [`families`].
    pub family: Option<String>,
    /// The first programme's length. If only one length is given, it serves for both.
    pub n: Option<usize>,
    /// The second programme's length.
    pub m: Option<usize>,
    /// The highest rating allowed. If a length is given, it defaults to the statement's limit.
    pub max_rating: Option<u32>,
    /// 0 to 7. Add 1 to reverse the programme that the family calls first, 2 to reverse the
    /// other, and 4 to exchange their roles.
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
    /// A `gen` command that prints this input, with nothing left to the seed.
    pub command: String,
}

/// A request with every choice made.
#[derive(Clone, Copy)]
struct ResolvedRequest {
    seed: u64,
    lengths: [usize; 2],
    max_rating: u32,
    orientation: u8,
}

impl Request {
    /// The request for a small test that follows wholly from `seed`.
    pub fn new(seed: u64) -> Request {
        Request { seed, ..Request::default() }
    }

    /// Builds the test in O(n + m), or says what is out of range or what the family needs.
    pub fn generate(&self) -> Result<Test> {
        self.check_ranges()?;
        let mut random = Random::new(self.seed, "request");
        let small = [(); 2].map(|()| random.between(1, 10));
        let rating = random.pick(&[2, 3, 10, 10, 100, MAX_RATING]);
        let resolved = ResolvedRequest {
            seed: self.seed,
            lengths: self.lengths().unwrap_or(small),
            max_rating: self.max_rating.unwrap_or(self.lengths().map_or(rating, |_| MAX_RATING)),
            orientation: self.orientation.unwrap_or(random.below(8) as u8),
        };
        if let Some(name) = &self.family {
            let family = families().find(|family| family.name() == *name);
            let family = family.with_context(|| format!("no family {name:?}; see `gen list`"))?;
            return self
                .generate_adjusted(family, resolved)
                .or_else(|need| bail!("family {name} needs {need}"));
        }
        let mut mix: Vec<&Family> = families().take(BARE_SEED_FAMILY_COUNT).collect();
        random.shuffle(&mut mix);
        mix.into_iter()
            .find_map(|family| self.generate_adjusted(family, resolved).ok())
            .context("no family fits")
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

    /// Follows `recipe`, bending to the family's needs whatever the user left open.
    fn generate_adjusted(
        &self,
        family: &Family,
        mut resolved: ResolvedRequest,
    ) -> Result<Test, Requirement> {
        loop {
            match (resolved.generate(family), self.lengths(), self.max_rating) {
                (Err(Requirement::MinLength(least)), None, _) => {
                    resolved.lengths = resolved.lengths.map(|length| length.max(least));
                }
                (Err(Requirement::EqualLengths), None, _) => {
                    resolved.lengths = [resolved.lengths[0]; 2]
                }
                (Err(Requirement::MinRatingLimit(least)), None, None) => {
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
    fn generate(self, family: &Family) -> Result<Test, Requirement> {
        let ResolvedRequest { seed, lengths: [n, m], max_rating, orientation } = self;
        let name = family.name();
        let command = format!(
            "gen {seed} --family {name} -n {n} -m {m} --max-rating {max_rating} --orientation {orientation}"
        );
        let exchanged = orientation & 4 != 0;
        let (n, m) = if exchanged { (m, n) } else { (n, m) };
        let mut context = GenContext { random: Random::new(seed, &name), n, m, max_rating };
        let input = (family.build)(&mut context)?;
        let planted_sum = input.planted_sum();
        let mut input = input.assign_ids(&mut context.random);
        input.orient(orientation);
        Ok(Test { input, planted_sum, command })
    }
}
