//! Runs the real binary in a pseudo-terminal, away from the user's own files.

#![allow(dead_code, reason = "each program that includes this module uses a part of it")]

pub mod pty;

use std::fs;
use std::path::PathBuf;

use portable_pty::CommandBuilder;
use tempfile::TempDir;

use pty::Pty;

pub const BATNET: &str = env!("CARGO_BIN_EXE_batnet");

/// An empty folder that is the program's working folder and holds its state folder.
pub struct Home(TempDir);

impl Home {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A command that runs here, on a colour terminal.
    pub fn command(&self, program: &str, arguments: &[&str]) -> CommandBuilder {
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(self.0.path());
        command.env("XDG_STATE_HOME", self.path(".state"));
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        command
    }

    /// Starts batnet on a terminal of 80×24.
    pub fn start(&self, arguments: &[&str]) -> Pty {
        self.start_sized(arguments, 80, 24)
    }

    pub fn start_sized(&self, arguments: &[&str], columns: u16, rows: u16) -> Pty {
        Pty::spawn(self.command(BATNET, arguments), columns, rows)
    }

    /// Starts a shell script, in which `$0` is batnet, on a terminal of 80×24.
    pub fn shell(&self, script: &str) -> Pty {
        Pty::spawn(self.command("sh", &["-c", script, BATNET]), 80, 24)
    }
}
