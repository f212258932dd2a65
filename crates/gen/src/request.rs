//! From a seed and a few wishes to a test.

use anyhow::{Context, Result, bail, ensure};
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH};

use crate::canvas::{Canvas, Need};
use crate::families::{Family, MIXED, families};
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
struct Recipe {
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
        let recipe = Recipe {
            seed: self.seed,
            lengths: self.lengths().unwrap_or(small),
            max_rating: self.max_rating.unwrap_or(self.lengths().map_or(rating, |_| MAX_RATING)),
            orientation: self.orientation.unwrap_or(random.below(8) as u8),
        };
        if let Some(name) = &self.family {
            let family = families().find(|family| family.name() == *name);
            let family = family.with_context(|| format!("no family {name:?}; see `gen list`"))?;
            return self.fit(family, recipe).or_else(|need| bail!("family {name} needs {need}"));
        }
        let mut mix: Vec<&Family> = families().take(MIXED).collect();
        random.shuffle(&mut mix);
        mix.into_iter().find_map(|family| self.fit(family, recipe).ok()).context("no family fits")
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
    fn fit(&self, family: &Family, mut recipe: Recipe) -> Result<Test, Need> {
        loop {
            match (recipe.follow(family), self.lengths(), self.max_rating) {
                (Err(Need::Length(least)), None, _) => {
                    recipe.lengths = recipe.lengths.map(|length| length.max(least));
                }
                (Err(Need::EqualLengths), None, _) => recipe.lengths = [recipe.lengths[0]; 2],
                (Err(Need::Rating(least)), None, None) => recipe.max_rating = least as u32,
                (result, ..) => return result,
            }
        }
    }
}

pub(crate) fn check_orientation(orientation: u8) -> Result<()> {
    ensure!(orientation < 8, "--orientation is {orientation}, expected 0 to 7");
    Ok(())
}

impl Recipe {
    fn follow(self, family: &Family) -> Result<Test, Need> {
        let Recipe { seed, lengths: [n, m], max_rating, orientation } = self;
        let name = family.name();
        let command = format!(
            "gen {seed} --family {name} -n {n} -m {m} --max-rating {max_rating} --orientation {orientation}"
        );
        let exchanged = orientation & 4 != 0;
        let (n, m) = if exchanged { (m, n) } else { (n, m) };
        let mut canvas = Canvas { random: Random::new(seed, &name), n, m, max_rating };
        let draft = (family.draft)(&mut canvas)?;
        let planted_sum = draft.planted_sum();
        let mut input = draft.label(&mut canvas.random);
        input.turn(orientation);
        Ok(Test { input, planted_sum, command })
    }
}
