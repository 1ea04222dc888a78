//! The command, run as a user runs it.

mod build;
mod check;
mod files;
mod route;
mod shell;
