//! What a confined process may do.

use std::ffi::OsString;

use serde::{Deserialize, Serialize};

/// The files that a process in the sandbox may use. A rule for a folder applies to everything in
/// that folder. Whatever is not listed is forbidden.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct SandboxRules {
    /// The process may read and execute these files.
    pub readable: Vec<OsString>,
    /// The process may see the names in these folders, but not read the files.
    pub listable: Vec<OsString>,
    /// The process may read, create, change and delete files here.
    pub writable: Vec<OsString>,
    /// The file that a compiler must be able to read. If the rules fail to allow that, setting up the
    /// sandbox fails, so that the student does not get CE.
    pub source: Option<OsString>,
    /// Whether the process may change files' permissions and dates. A linker needs that, to make
    /// its output executable. This setting applies to all files, because it cannot be limited to
    /// some folders.
    pub may_change_metadata: bool,
}

// Each of these completes the sentence "Nothing stops a program from ...".
pub const FILE_ACCESS: &str = "reading and changing your files";
pub const NETWORK_ACCESS: &str = "using the network";
pub const SIGNALS: &str = "killing your other programs";
