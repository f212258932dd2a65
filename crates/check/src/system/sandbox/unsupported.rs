//! A stand-in for the systems that have no sandbox. The sandbox needs Linux on x86-64 or aarch64.

use std::process::Command;

use anyhow::Result;

use super::rules::{FILE_ACCESS, NETWORK_ACCESS, SIGNALS, SandboxRules};

pub const HAS_SANDBOX: bool = false;

pub struct Confinement;

impl Confinement {
    pub fn new(_rules: &SandboxRules) -> Result<Confinement> {
        Ok(Confinement)
    }

    pub fn apply_to(&self, _command: &mut Command) -> Result<()> {
        Ok(())
    }
}

pub fn missing_protections() -> Vec<&'static str> {
    vec![FILE_ACCESS, NETWORK_ACCESS, SIGNALS]
}
