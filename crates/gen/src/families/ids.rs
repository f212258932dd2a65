//! Families that choose the disciplines' ids.
//!
//! In their tests, the discipline next to a plan is shared. A solution that mishandles its id
//! extends the plan over it, and prints too large a sum.

use super::family::{FamilyResult, define_families};
use super::overlap::hole;
use super::planted::planted;
use crate::context::GenContext;
use crate::input_without_ids::{IdScheme, InputWithoutIds};

define_families!(
    /// Ids 1 and n + m are just outside the two ends of a plan: catches an id table that is one
    /// entry too short.
    fn extreme_ids(context: &mut GenContext) -> FamilyResult {
        let input = planted(context)?;
        let [plan, _] = input.planted.clone().expect("the family plants its plans");
        Ok(InputWithoutIds { ids: IdScheme::Extremes([plan.start - 1, plan.end]), ..input })
    }

    /// Every shared id is above m: catches an id table sized for one programme.
    fn high_ids(context: &mut GenContext) -> FamilyResult {
        Ok(InputWithoutIds { ids: IdScheme::High, ..planted(context)? })
    }

    /// Ids are congruent modulo a common hash table size: catches hashing that ignores collisions.
    fn colliding_ids(context: &mut GenContext) -> FamilyResult {
        // These are bucket counts of libstdc++. Java, Python and pb_ds use powers of two.
        const PRIMES: [usize; 12] =
            [2, 13, 29, 59, 127, 541, 1109, 5087, 20_753, 85_229, 107_897, 172_933];
        let max_modulus = (context.n + context.m).div_ceil(4).max(2);
        let prime = PRIMES.into_iter().filter(|&prime| prime <= max_modulus).fold(2, usize::max);
        let modulus = context.random.pick(&[prime, 1 << max_modulus.ilog2()]);
        Ok(InputWithoutIds { ids: IdScheme::Congruent(modulus), ..hole(context)? })
    }
);
