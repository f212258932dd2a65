//! The [`Family`] type, and the macro that defines families.

use crate::context::{GenContext, UnmetRequirement};
use crate::input_without_ids::InputWithoutIds;

/// What a family's function returns: an input, or the reason why none exists at these sizes.
pub type FamilyResult = Result<InputWithoutIds, UnmetRequirement>;

/// A generator of tests that share one property.
pub struct Family {
    pub(super) function_name: &'static str,
    pub(super) description: &'static str,
    pub(crate) build: fn(&mut GenContext) -> FamilyResult,
}

impl Family {
    /// Returns the name that `--family` takes.
    pub fn name(&self) -> String {
        self.function_name.replace('_', "-")
    }

    /// Returns one line that says what the family's tests look like and which bugs they catch.
    pub fn catches(&self) -> &'static str {
        self.description.trim()
    }
}

/// Defines one function for each family, and lists the families in a constant `FAMILIES`.
///
/// A function's name is the family's name on the command line and also seeds its generator, so it
/// can never change. Its doc comment is the description that `gen list` prints, in the form
/// "What the tests look like: catches which bugs."
macro_rules! define_families {
    ($(
        $(#[doc = $description:literal])+
        $visibility:vis fn $name:ident $parameters:tt -> FamilyResult $body:block
    )*) => {
        $($(#[doc = $description])+ $visibility fn $name $parameters -> FamilyResult $body)*

        pub const FAMILIES: &[$crate::families::family::Family] = &[$(
            $crate::families::family::Family {
                function_name: stringify!($name),
                description: concat!($($description),+),
                build: $name,
            }
        ),*];
    };
}

pub(super) use define_families;
