//! Dialects: the ways in which an author's compiler may have differed from ours.
//!
//! A source is first compiled with no dialect. If the compiler rejects it, a dialect that could cure
//! the first error is added, and so on. An ordinary mistake fits no dialect, and so costs no time.

use std::collections::BTreeSet;

use super::pattern::Pattern;
use crate::text;

pub struct Dialect {
    /// The name is unique within a language.
    pub name: &'static str,
    pub cures: Cures,
    /// The compiler flags that select the dialect.
    pub flags: &'static str,
    /// Whether this is a version of the language. It replaces a version that is listed before it.
    pub is_standard: bool,
    /// The dialect is not tried if one of the user's flags matches this pattern.
    pub disabled_by: Pattern,
    /// A sentence that tells the user what the source needed. `{names}` stands for the names that
    /// [`Cures::Names`] found.
    pub note: Option<&'static str>,
}

/// Says which errors a dialect may cure.
pub enum Cures {
    /// The pattern is matched against the error's line and the next, which often quotes the source.
    Errors(Pattern),
    /// The function returns the names that the dialect must supply or change, such as missing
    /// headers. The dialect is tried again whenever an error brings up a new name.
    Names(fn(errors: &str, source: &str) -> Vec<String>),
}

impl Dialect {
    /// A dialect that cures nothing. Each real dialect overrides the fields that apply to it.
    pub const DEFAULT: Dialect = Dialect {
        name: "",
        cures: Cures::Errors(Pattern::NEVER),
        flags: "",
        is_standard: false,
        disabled_by: Pattern::NEVER,
        note: None,
    };
}

/// The dialects that are combined in one attempt to build a source.
#[derive(Clone, Default)]
pub struct DialectSet {
    members: Vec<Member>,
}

#[derive(Clone)]
struct Member {
    dialect: &'static Dialect,
    /// The dialect's position in its language's list.
    position: usize,
    names: BTreeSet<String>,
}

/// What is known about an attempt that the compiler rejected.
pub struct Symptoms<'a> {
    pub compiler_output: &'a str,
    /// Matches a line of the output that states an error.
    pub error_line: Pattern,
    pub source: &'a str,
    pub user_flags: &'a [String],
}

impl DialectSet {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    pub fn contains(&self, dialect: &Dialect) -> bool {
        self.find(dialect).is_some()
    }

    pub fn changes_standard(&self) -> bool {
        self.members.iter().any(|member| member.dialect.is_standard)
    }

    /// Returns the names that `dialect` must supply or change. There are none if it is not in use.
    pub fn names(&self, dialect: &Dialect) -> impl Iterator<Item = &str> + use<'_> {
        self.find(dialect).into_iter().flat_map(|member| &member.names).map(String::as_str)
    }

    pub fn flags(&self) -> impl Iterator<Item = &'static str> {
        self.members.iter().flat_map(|member| member.dialect.flags.split_whitespace())
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.members.iter().filter_map(|member| {
            let names: Vec<_> = member.names.iter().map(String::as_str).collect();
            Some(member.dialect.note?.replace("{names}", &text::join_words(&names, "and")))
        })
    }

    /// Returns the sets to try after this one was rejected, the likeliest first. Each has one more
    /// of the language's `dialects`, or more names for one of them.
    pub fn successors(&self, dialects: &'static [Dialect], symptoms: &Symptoms) -> Vec<DialectSet> {
        // Compilers differ in their quotation marks, so patterns see only the plain one.
        let output = symptoms.compiler_output.replace(['‘', '’', '`'], "'");
        let errors = symptoms.error_line.rest_from_matching_line(&output).unwrap_or(&output);
        let first_error: String = errors.split_inclusive('\n').take(2).collect();
        let mut successors = Vec::new();
        for (position, dialect) in dialects.iter().enumerate() {
            let is_disabled =
                symptoms.user_flags.iter().any(|flag| dialect.disabled_by.is_match(flag));
            let is_replaced = dialect.is_standard
                && self.members.iter().any(|it| it.dialect.is_standard && it.position > position);
            if is_disabled || is_replaced {
                continue;
            }
            let mut names: BTreeSet<String> = self.names(dialect).map(String::from).collect();
            let may_cure = match dialect.cures {
                Cures::Errors(pattern) => !self.contains(dialect) && pattern.is_match(&first_error),
                Cures::Names(find) => {
                    let first_names = find(&first_error, symptoms.source);
                    let has_new_name = first_names.iter().any(|name| !names.contains(name));
                    if has_new_name {
                        // Taking the later errors' names too saves an attempt for each of them.
                        names.extend(first_names.into_iter().chain(find(errors, symptoms.source)));
                    }
                    has_new_name
                }
            };
            if may_cure {
                successors.push(self.with(Member { dialect, position, names }));
            }
        }
        successors
    }

    fn find(&self, dialect: &Dialect) -> Option<&Member> {
        self.members.iter().find(|member| member.dialect.name == dialect.name)
    }

    fn with(&self, new: Member) -> DialectSet {
        let mut members = self.members.clone();
        members.retain(|old| {
            old.position != new.position && !(old.dialect.is_standard && new.dialect.is_standard)
        });
        members.push(new);
        DialectSet { members }
    }
}

#[test]
fn dialects_combine_and_a_standard_gives_way_only_to_a_later_one() {
    const STANDARD: Dialect = Dialect {
        cures: Cures::Errors(Pattern::new("clash")),
        is_standard: true,
        disabled_by: Pattern::new("^-std="),
        ..Dialect::DEFAULT
    };
    static DIALECTS: [Dialect; 3] = [
        Dialect { name: "old", flags: "-old", ..STANDARD },
        Dialect { name: "older", flags: "-older", ..STANDARD },
        Dialect {
            name: "names",
            cures: Cures::Names(|errors, _| {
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
        set.successors(&DIALECTS, &Symptoms { compiler_output, error_line, source: "", user_flags })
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
