//! The source package.

use std::process::Command;

use crate::{Result, shell};

/// The whole workspace, lock file included: several crates cannot be packaged one by one, since
/// they depend on crates that must never come from a registry.
pub(crate) fn pack() -> Result {
    let name = concat!("spanner4-", env!("CARGO_PKG_VERSION"));
    let folder = shell::root().join("target/dist");
    std::fs::create_dir_all(&folder)?;
    let archive = folder.join(format!("{name}.tar.gz"));
    let mut git = Command::new("git");
    git.current_dir(shell::root()).args(["archive", &format!("--prefix={name}/"), "--output"]);
    shell::run(git.arg(&archive).arg("HEAD"))?;
    println!("{}", archive.display());
    Ok(())
}
