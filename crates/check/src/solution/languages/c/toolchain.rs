//! Which C or C++ compiler this is, and the newest standard that it takes.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::process::Command;
use std::sync::Mutex;

use anyhow::Result;

use crate::solution::tools;
use crate::solution::workshop::Workshop;

#[derive(Clone)]
pub struct Toolchain {
    pub compiler: Vec<OsString>,
    pub standard: &'static str,
    pub is_clang: bool,
    /// It builds for Microsoft's libraries.
    pub is_msvc: bool,
}

/// By language, so that a class costs one enquiry.
static FOUND: Mutex<BTreeMap<&str, Toolchain>> = Mutex::new(BTreeMap::new());

impl Toolchain {
    pub fn find(shop: &Workshop, standards: &[&'static str]) -> Result<Toolchain> {
        let known = || FOUND.lock().expect("nothing panics with it");
        if let Some(toolchain) = known().get(shop.language.name) {
            return Ok(toolchain.clone());
        }
        // One that answers nothing is tried all the same, and then speaks for itself.
        let Some(mut toolchain) = enquire(shop, &shop.compiler, standards)? else {
            let (compiler, standard) = (shop.compiler.clone(), standards[0]);
            return Ok(Toolchain { compiler, standard, is_clang: false, is_msvc: false });
        };
        // Homebrew's GCC has no sanitizers on Apple's processors.
        let build_options = &shop.builder.build_options;
        if toolchain.is_clang
            && !build_options.sanitize
            && tools::chosen(shop.language, build_options).is_none()
        {
            toolchain = real_gcc(shop, standards)?.unwrap_or(toolchain);
        }
        known().insert(shop.language.name, toolchain.clone());
        Ok(toolchain)
    }
}

/// On a Mac even `g++` is clang, and GCC is `g++-14` or the like.
fn real_gcc(shop: &Workshop, standards: &[&'static str]) -> Result<Option<Toolchain>> {
    let name = if shop.language.name == "C" { "gcc" } else { "g++" };
    let names = (7..=30).rev().map(|version| format!("{name}-{version}")).chain([name.into()]);
    for path in names.filter_map(|name| tools::find(&name, shop.language).ok()) {
        if let Some(gcc) = enquire(shop, &[path], standards)?.filter(|found| !found.is_clang) {
            return Ok(Some(gcc));
        }
    }
    Ok(None)
}

/// Has `compiler` list its macros, under one standard after another. `None` if it takes none.
fn enquire(
    shop: &Workshop,
    compiler: &[OsString],
    standards: &[&'static str],
) -> Result<Option<Toolchain>> {
    let source =
        shop.write(format!("enquiry.{}", shop.language.extensions[0]), "#include <stdio.h>\n")?;
    for &standard in standards {
        let mut command = Command::new(&compiler[0]);
        command.args(&compiler[1..]).args(standard.split_whitespace());
        if shop.ask(command.args(["-dM", "-E"]).arg(&source).arg("-o").arg(shop.name("macros")))?.0
        {
            let macros = fs::read_to_string(shop.path("macros")).unwrap_or_default();
            let [is_clang, is_msvc] =
                [" __clang__ ", " _MSC_VER "].map(|name| macros.contains(name));
            return Ok(Some(Toolchain { compiler: compiler.into(), standard, is_clang, is_msvc }));
        }
    }
    Ok(None)
}
