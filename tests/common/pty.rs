//! Runs a program in a pseudo-terminal and reads its screen.

#![allow(dead_code, reason = "each program that includes this file uses a part of it")]

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::process::Command;
use std::sync::{Arc, Condvar, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

/// Long enough for a loaded machine; only a failing test waits this long.
const DEADLINE: Duration = Duration::from_secs(60);

pub const UP: &str = "\x1b[A";
pub const DOWN: &str = "\x1b[B";
pub const RIGHT: &str = "\x1b[C";
pub const LEFT: &str = "\x1b[D";
pub const ENTER: &str = "\r";
/// Escape in the unambiguous encoding, so that it cannot merge with the next key into Alt-key.
pub const ESCAPE: &str = "\x1b[27u";

/// What ends every frame: the end of a synchronised update.
const FRAME_END: &[u8] = b"\x1b[?2026l";

/// Everything that the program has written.
pub struct Output {
    parser: vt100::Parser,
    pub bytes: Vec<u8>,
    /// When each frame arrived.
    pub frames: Vec<Instant>,
    closed: bool,
}

impl Output {
    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    /// The screen as lines of text.
    pub fn text(&self) -> String {
        let rows: Vec<String> = self.screen().rows(0, self.screen().size().1.get()).collect();
        rows.join("\n")
    }

    fn receive(&mut self, bytes: &[u8]) {
        let now = Instant::now();
        let unsearched = self.bytes.len().saturating_sub(FRAME_END.len() - 1);
        self.bytes.extend(bytes);
        let ends = self.bytes[unsearched..].windows(FRAME_END.len()).filter(|w| *w == FRAME_END);
        self.frames.extend(ends.map(|_| now));
        self.parser.process(bytes);
    }

    fn between_frames(&self) -> bool {
        self.bytes.ends_with(FRAME_END) || !self.screen().alternate_screen()
    }
}

/// A program that runs in a terminal of its own. Dropping it ends the program.
pub struct Pty {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    output: Arc<(Mutex<Output>, Condvar)>,
    first_modes: String,
}

impl Pty {
    pub fn spawn(command: CommandBuilder, columns: u16, rows: u16) -> Self {
        let pair = native_pty_system().openpty(size(columns, rows)).unwrap();
        let first_modes = modes(&*pair.master);
        let child = pair.slave.spawn_command(command).unwrap();
        let parser = vt100::Parser::new(cells(rows), cells(columns), 0);
        let output = Output { parser, bytes: Vec::new(), frames: Vec::new(), closed: false };
        let output = Arc::new((Mutex::new(output), Condvar::new()));
        let (mut reader, shared) = (pair.master.try_clone_reader().unwrap(), Arc::clone(&output));
        thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                shared.0.lock().unwrap().receive(&buffer[..count]);
                shared.1.notify_all();
            }
            shared.0.lock().unwrap().closed = true;
            shared.1.notify_all();
        });
        let keyboard = pair.master.take_writer().unwrap();
        Self { master: pair.master, keyboard, child, output, first_modes }
    }

    /// Types `keys`, which may hold escape sequences.
    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Presses the left button on the first cell, moves over the others and lets go. Cells are
    /// (column, row), from 0.
    pub fn drag(&mut self, cells: &[(u16, u16)]) -> &mut Self {
        let report = |button: u8, &(x, y): &(u16, u16), end: char| {
            format!("\x1b[<{button};{};{}{end}", x + 1, y + 1)
        };
        let moves: String = cells[1..].iter().map(|cell| report(32, cell, 'M')).collect();
        self.send(&(report(0, &cells[0], 'M') + &moves + &report(0, &cells[cells.len() - 1], 'm')))
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.output.0.lock().unwrap().parser.screen_mut().set_size(cells(rows), cells(columns));
        self.master.resize(size(columns, rows)).unwrap();
    }

    /// Looks at the output as it is now.
    pub fn look<T>(&self, read: impl FnOnce(&Output) -> T) -> T {
        read(&self.output.0.lock().unwrap())
    }

    /// Waits for a whole frame on which `holds`, and fails with the screen if none comes.
    #[track_caller]
    pub fn wait_until(&mut self, what: &str, holds: impl Fn(&Output) -> bool) -> &mut Self {
        let met = |output: &Output| output.between_frames() && holds(output);
        let waiting = |output: &mut Output| !output.closed && !met(output);
        let (lock, changed) = &*self.output;
        let output = changed.wait_timeout_while(lock.lock().unwrap(), DEADLINE, waiting).unwrap().0;
        let failure = (!met(&output)).then(|| output.text());
        drop(output);
        if let Some(screen) = failure {
            panic!("waited in vain for {what}:\n{screen}");
        }
        self
    }

    /// Waits until `text` is on the screen.
    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(&format!("{text:?}"), |output| output.text().contains(text))
    }

    /// Waits for the program's end.
    #[track_caller]
    pub fn wait_for_exit(&mut self) -> ExitStatus {
        self.wait_until("the program's end", |output| output.closed);
        self.child.wait().unwrap()
    }

    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    /// Sends the program the signal with this name, such as `TERM`.
    pub fn signal(&mut self, name: &str) -> &mut Self {
        let kill = format!("kill -s {name} {}", self.process_id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self
    }

    /// Whether the terminal is as the program found it: line editing and echo, the main screen, a
    /// cursor, and no reports of the mouse or of pastes.
    pub fn is_restored(&self) -> bool {
        modes(&*self.master) == self.first_modes
            && self.look(|output| {
                let screen = output.screen();
                !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
                    && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            })
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

/// Polls for what happens outside the screen, such as a change in a file or a process.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < DEADLINE, "waited in vain for {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().map(|t| (t.input_flags, t.output_flags, t.local_flags)))
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn cells(count: u16) -> NonZeroU16 {
    NonZeroU16::new(count).unwrap()
}
