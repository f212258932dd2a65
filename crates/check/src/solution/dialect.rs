//! A *dialect* is an adjustment that makes our compiler behave more like the one that the author
//! used. For example, it may select an older standard, or add built-in names. Dialects can be
//! combined.
//!
//! A source is first compiled with no dialect. If the compiler rejects it, a dialect that could fix
//! the first error is added, and the source is compiled again. This repeats for each new error. An
//! error that matches no dialect, as most typing mistakes do, causes no further attempt.

use std::collections::BTreeSet;

use super::regex_pattern::Pattern;
use crate::text;

pub struct Dialect {
    /// The name is unique within a language.
    pub name: &'static str,
    pub trigger: DialectTrigger,
    /// The compiler flags that select the dialect.
    pub flags: &'static str,
    /// Whether this dialect is a language standard, such as C++17. An attempt uses at most one
    /// standard. The attempts that build on it may replace that standard only with one further down
    /// the language's list.
    pub is_standard: bool,
    /// The dialect is not tried if one of the user's flags matches this pattern.
    pub disabled_by: Pattern,
    /// A sentence that tells the user what the source needed. `{names}` stands for the names that
    /// [`DialectTrigger::Names`] found.
    pub note: Option<&'static str>,
}

/// Describes the compile errors that a dialect may fix.
pub enum DialectTrigger {
    /// The pattern is matched against two lines of the compiler's output: the first error, and the
    /// next line, which often quotes the source.
    Errors(Pattern),
    /// The function returns the names that the dialect needs in order to fix the errors: for
    /// example, headers to include, or identifiers to define or rename. The dialect is tried again
    /// whenever the first error yields a new name.
    Names(fn(errors: &str, source: &str) -> Vec<String>),
}

impl Dialect {
    /// A dialect that matches no error. Each real dialect overrides the fields that apply to it.
    pub const DEFAULT: Dialect = Dialect {
        name: "",
        trigger: DialectTrigger::Errors(Pattern::NEVER),
        flags: "",
        is_standard: false,
        disabled_by: Pattern::NEVER,
        note: None,
    };
}

/// The dialects that are combined in one attempt to build a source.
#[derive(Clone, Default)]
pub struct DialectSet {
    selected: Vec<SelectedDialect>,
}

#[derive(Clone)]
struct SelectedDialect {
    dialect: &'static Dialect,
    /// The dialect's position in its language's list.
    position: usize,
    names: BTreeSet<String>,
}

/// What is known about an attempt that the compiler rejected.
pub struct RejectedAttempt<'a> {
    pub compiler_output: &'a str,
    /// Matches a line of the output that states an error.
    pub error_line: Pattern,
    pub source: &'a str,
    pub user_flags: &'a [String],
}

impl DialectSet {
    pub fn contains(&self, dialect: &Dialect) -> bool {
        self.find(dialect).is_some()
    }

    pub fn changes_standard(&self) -> bool {
        self.selected.iter().any(|it| it.dialect.is_standard)
    }

    /// Returns the names that the trigger of `dialect` has found. There are none if it is not in
    /// use.
    pub fn names(&self, dialect: &Dialect) -> impl Iterator<Item = &str> + use<'_> {
        self.find(dialect).into_iter().flat_map(|it| &it.names).map(String::as_str)
    }

    pub fn flags(&self) -> impl Iterator<Item = &'static str> {
        self.selected.iter().flat_map(|it| it.dialect.flags.split_whitespace())
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.selected.iter().filter_map(|it| {
            let names: Vec<_> = it.names.iter().map(String::as_str).collect();
            Some(it.dialect.note?.replace("{names}", &text::join_words(&names, "and")))
        })
    }

    /// Returns the sets to try after the compiler rejected the source with this set, the likeliest
    /// first. Each new set adds one of the language's `dialects`, or adds names to a dialect that
    /// is already in use.
    pub fn successors(
        &self,
        dialects: &'static [Dialect],
        rejected: &RejectedAttempt,
    ) -> Vec<DialectSet> {
        // Compilers use different quotation marks, so convert them all to `'` before matching.
        let output = rejected.compiler_output.replace(['‘', '’', '`'], "'");
        let errors = rejected.error_line.rest_from_matching_line(&output).unwrap_or(&output);
        let first_error: String = errors.split_inclusive('\n').take(2).collect();
        let mut successors = Vec::new();
        for (position, dialect) in dialects.iter().enumerate() {
            let is_disabled =
                rejected.user_flags.iter().any(|flag| dialect.disabled_by.is_match(flag));
            let is_replaced = dialect.is_standard
                && self.selected.iter().any(|it| it.dialect.is_standard && it.position > position);
            if is_disabled || is_replaced {
                continue;
            }
            let mut names: BTreeSet<String> = self.names(dialect).map(String::from).collect();
            let may_fix = match dialect.trigger {
                DialectTrigger::Errors(pattern) => {
                    !self.contains(dialect) && pattern.is_match(&first_error)
                }
                DialectTrigger::Names(find) => {
                    let first_names = find(&first_error, rejected.source);
                    let has_new_name = first_names.iter().any(|name| !names.contains(name));
                    if has_new_name {
                        // Also take the names from the later errors, to avoid one more attempt for
                        // each name.
                        names.extend(first_names.into_iter().chain(find(errors, rejected.source)));
                    }
                    has_new_name
                }
            };
            if may_fix {
                successors.push(self.with(SelectedDialect { dialect, position, names }));
            }
        }
        successors
    }

    fn find(&self, dialect: &Dialect) -> Option<&SelectedDialect> {
        self.selected.iter().find(|it| it.dialect.name == dialect.name)
    }

    fn with(&self, new: SelectedDialect) -> DialectSet {
        let mut selected = self.selected.clone();
        selected.retain(|old| {
            old.position != new.position && !(old.dialect.is_standard && new.dialect.is_standard)
        });
        selected.push(new);
        DialectSet { selected }
    }
}

#[test]
fn dialects_combine_and_a_standard_gives_way_only_to_a_later_one() {
    const STANDARD: Dialect = Dialect {
        trigger: DialectTrigger::Errors(Pattern::new("clash")),
        is_standard: true,
        disabled_by: Pattern::new("^-std="),
        ..Dialect::DEFAULT
    };
    static DIALECTS: [Dialect; 3] = [
        Dialect { name: "old", flags: "-old", ..STANDARD },
        Dialect { name: "older", flags: "-older", ..STANDARD },
        Dialect {
            name: "names",
            trigger: DialectTrigger::Names(|errors, _| {
                Pattern::new(r"no '(\w+)'")
                    .capture_all(errors)
                    .into_iter()
                    .map(Into::into)
                    .collect()
            }),
            note: Some("It needs {names}."),
            ..Dialect::DEFAULT
        },
    ];
    let after = |set: &DialectSet, compiler_output, user_flags: &[String]| {
        let error_line = Pattern::new("error");
        set.successors(
            &DIALECTS,
            &RejectedAttempt { compiler_output, error_line, source: "", user_flags },
        )
    };
    let none = DialectSet::default();
    assert!(after(&none, "error: typo\n\nerror: clash", &[]).is_empty());
    assert!(after(&none, "error: clash", &["-std=new".into()]).is_empty());

    let old = &after(&none, "error: clash", &[])[0];
    let older = &after(old, "error: clash", &[])[0];
    assert!(after(older, "error: clash", &[]).is_empty());
    let both = &after(older, "error: no ‘b’\n\nerror: no ‘a’", &[])[0];
    assert!(both.flags().eq(["-older"]) && both.notes().eq(["It needs a and b."]));
    assert!(after(both, "error: no 'a'", &[]).is_empty());
}
