//! Parts a judge's command line into options and files.

use std::ffi::OsString;
use std::path::PathBuf;

use super::Protocol;

pub struct Arguments {
    pub protocol: Protocol,
    /// The options other than `--protocol`, each with its value.
    pub options: Vec<(String, String)>,
    pub files: Vec<PathBuf>,
    /// The first mistake. Parsing goes on past it, to learn in which protocol to report it.
    pub mistake: Option<String>,
}

impl Arguments {
    /// `known` lists the options beside `--protocol`. Each takes a value.
    pub fn parse(words: Vec<OsString>, protocol: Protocol, known: &[&str]) -> Arguments {
        let mut parsed = Arguments { protocol, options: vec![], files: vec![], mistake: None };
        let mut words = words.into_iter();
        while let Some(word) = words.next() {
            // Kattis passes the problem's own flags after the three paths.
            if parsed.protocol == Protocol::Kattis && parsed.files.len() == 3 {
                break;
            }
            match word.to_str() {
                Some("--") => parsed.files.extend(words.by_ref().map(PathBuf::from)),
                Some(option) if option.starts_with("--") => {
                    let mistake = parsed.take_option(option, &mut words, known).err();
                    parsed.mistake = parsed.mistake.take().or(mistake);
                }
                _ => parsed.files.push(word.into()),
            }
        }
        parsed
    }

    fn take_option(
        &mut self,
        option: &str,
        words: &mut impl Iterator<Item = OsString>,
        known: &[&str],
    ) -> Result<(), String> {
        let (name, attached) = option.split_once('=').map_or((option, None), |(n, v)| (n, Some(v)));
        if name != "--protocol" && !known.contains(&name) {
            return Err(format!("unknown option {name:?}"));
        }
        let value = attached.map(OsString::from).or_else(|| words.next());
        let value = value.ok_or_else(|| format!("{name} needs a value"))?;
        let value = value.to_string_lossy().into_owned();
        if name == "--protocol" {
            self.protocol = Protocol::named(&value).ok_or_else(|| {
                format!(
                    "unknown protocol {value:?}, expected one of {}",
                    Protocol::NAMES.join(", ")
                )
            })?;
        } else {
            self.options.push((name.to_string(), value));
        }
        Ok(())
    }
}
