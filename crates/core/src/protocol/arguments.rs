//! Splits a judge's command line into options and files.

use std::ffi::OsString;
use std::path::PathBuf;

use super::convention::Protocol;

pub struct Arguments {
    pub protocol: Protocol,
    /// The options other than `--protocol`, each with its value.
    pub options: Vec<(String, String)>,
    pub files: Vec<PathBuf>,
    /// The first usage error. Parsing continues after it, because a later `--protocol` decides how
    /// the error is reported.
    pub usage_error: Option<String>,
}

impl Arguments {
    /// Parses `args`. `known` lists the allowed options other than `--protocol`. Every option takes
    /// a value.
    pub fn parse(args: Vec<OsString>, protocol: Protocol, known: &[&str]) -> Arguments {
        let mut parsed = Arguments { protocol, options: vec![], files: vec![], usage_error: None };
        let mut args = args.into_iter();
        while let Some(arg) = args.next() {
            // Kattis passes the problem's own flags after the three paths.
            if parsed.protocol == Protocol::Kattis && parsed.files.len() == 3 {
                break;
            }
            match arg.to_str() {
                Some("--") => parsed.files.extend(args.by_ref().map(PathBuf::from)),
                Some(option) if option.starts_with("--") => {
                    let usage_error = parsed.take_option(option, &mut args, known).err();
                    parsed.usage_error = parsed.usage_error.take().or(usage_error);
                }
                _ => parsed.files.push(arg.into()),
            }
        }
        parsed
    }

    fn take_option(
        &mut self,
        option: &str,
        args: &mut impl Iterator<Item = OsString>,
        known: &[&str],
    ) -> Result<(), String> {
        let (name, attached) = match option.split_once('=') {
            Some((name, value)) => (name, Some(value)),
            None => (option, None),
        };
        if name != "--protocol" && !known.contains(&name) {
            return Err(format!("unknown option {name:?}"));
        }
        let value = attached.map(OsString::from).or_else(|| args.next());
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
