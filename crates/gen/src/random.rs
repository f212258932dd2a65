//! Random numbers that are the same on every platform and in every release.
//!
//! Only the raw ChaCha stream is stable between releases of the `rand` crates; their ranges and
//! shuffles are not. So ranges and shuffles are written here, with 32-bit words on every platform.

use std::collections::BTreeSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

/// A seeded random generator.
pub struct Random(ChaCha8Rng);

/// Returns a random seed from the operating system, short enough to type.
pub fn fresh_seed() -> anyhow::Result<u64> {
    Ok(getrandom::u32()?.into())
}

/// Derives a new seed from `seed` and `name`. Different names give unrelated seeds.
pub fn derive_seed(seed: u64, name: &str) -> u64 {
    let digest = key(seed, name);
    // Keep only 48 bits, so that tools that read JSON numbers as doubles do not round the seed.
    digest[..6].iter().fold(0, |derived, &byte| derived << 8 | u64::from(byte))
}

fn key(seed: u64, name: &str) -> [u8; 32] {
    Sha256::new().chain_update(seed.to_le_bytes()).chain_update(name).finalize().into()
}

impl Random {
    /// Creates a generator. With one `seed`, each `purpose` gives an unrelated stream.
    pub fn new(seed: u64, purpose: &str) -> Random {
        Random(ChaCha8Rng::from_seed(key(seed, purpose)))
    }

    /// Returns a value in `0..bound`. The bound must be positive and fit in 32 bits.
    ///
    /// The value is one 32-bit word, scaled to the range. That makes some values likelier than
    /// others, by up to a quarter at a bound of 10^9. The likelier values are spread evenly over
    /// the range, so the bias weakens no test.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    /// Returns a value in `low..=high`.
    #[inline]
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// Returns true half of the time.
    pub fn coin(&mut self) -> bool {
        self.below(2) == 1
    }

    /// Returns one of `choices`.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.below(index + 1));
        }
    }

    /// Returns `0..count` in a random order.
    pub fn permutation(&mut self, count: usize) -> Vec<u32> {
        let mut items: Vec<u32> = (0..count as u32).collect();
        self.shuffle(&mut items);
        items
    }

    /// Returns `count` different values from `0..bound`, in increasing order.
    pub fn subset(&mut self, count: usize, bound: usize) -> Vec<u32> {
        if count == bound {
            return (0..count as u32).collect();
        }
        if count < bound / 64 {
            let mut chosen = BTreeSet::new();
            while chosen.len() < count {
                chosen.insert(self.below(bound) as u32);
            }
            return chosen.into_iter().collect();
        }
        let mut chosen = vec![0; count + 1];
        let mut taken = 0;
        for value in 0..bound {
            chosen[taken] = value as u32;
            taken += usize::from(self.below(bound - value) < count - taken);
        }
        chosen.truncate(count);
        chosen
    }
}
