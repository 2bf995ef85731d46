//! Takes the terminal over, and gives it back whatever happens.

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture};
use crossterm::event::{EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{self, BeginSynchronizedUpdate, EndSynchronizedUpdate};
use crossterm::{cursor, execute, queue};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Size;

/// Whether the terminal is ours. It is global because a panic on any thread must give it back.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal in raw mode on its alternate screen, until this is dropped.
pub(super) struct Terminal {
    /// Never dropped: that would write to a terminal that may be closed, and panic on failing.
    screen: ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    mouse: bool,
}

impl Terminal {
    pub(super) fn take(mouse: bool) -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            give_back();
            report(panic);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut terminal =
            Self { screen: ManuallyDrop::new(ratatui::Terminal::new(backend)?), mouse };
        terminal.retake()?;
        Ok(terminal)
    }

    /// Sets the terminal's modes, and makes the next frame a whole one.
    pub(super) fn retake(&mut self) -> io::Result<()> {
        // Forgetting raw mode first makes crossterm set it again if a shell has reset it.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        execute!(io::stdout(), terminal::EnterAlternateScreen, EnableBracketedPaste)?;
        if self.mouse {
            execute!(io::stdout(), EnableMouseCapture)?;
        }
        let size = self.size()?;
        self.screen.resize(size.into())
    }

    pub(super) fn size(&self) -> io::Result<Size> {
        self.screen.size()
    }

    /// Shows one frame, all at once on terminals that can.
    pub(super) fn draw(&mut self, render: impl FnOnce(&mut Frame)) -> io::Result<()> {
        if !TAKEN.load(Ordering::SeqCst) {
            return Ok(());
        }
        queue!(self.screen.backend_mut(), BeginSynchronizedUpdate)?;
        self.screen.draw(render)?;
        execute!(self.screen.backend_mut(), EndSynchronizedUpdate)
    }

    /// Stops the process, as Ctrl-Z does, and returns when the shell lets it go on.
    pub(super) fn suspend(&mut self) -> io::Result<()> {
        give_back();
        #[cfg(unix)]
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
        self.retake()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        give_back();
    }
}

fn give_back() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // A terminal that refuses these is closed, and needs no restoring.
        let _ = execute!(
            io::stdout(),
            EndSynchronizedUpdate,
            DisableMouseCapture,
            DisableBracketedPaste,
            terminal::LeaveAlternateScreen,
            cursor::Show
        );
        let _ = terminal::disable_raw_mode();
    }
}

#[cfg(all(test, unix))]
#[path = "../../tests/common/pty.rs"]
mod pty;

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// Names the way in which a copy of the test program is to fail.
    const FAILURE: &str = "BATNET_TEST_FAILURE";

    fn fail(how: &str) -> io::Result<()> {
        let mut terminal = Terminal::take(true)?;
        terminal.draw(|frame| frame.render_widget("taken", frame.area()))?;
        crossterm::event::read()?;
        match how {
            "panic" => panic!("the cause"),
            "worker" => {
                // The hook alone must restore the terminal, as the main thread may be asleep.
                std::mem::forget(terminal);
                std::thread::spawn(|| panic!("the cause")).join().map_err(|_| io::Error::other(""))
            }
            _ => Err(io::Error::other("the cause")),
        }
    }

    #[test]
    fn a_panic_or_an_error_gives_the_terminal_back() -> io::Result<()> {
        if let Ok(how) = std::env::var(FAILURE) {
            return fail(&how);
        }
        for how in ["panic", "worker", "error"] {
            let mut command = portable_pty::CommandBuilder::new(std::env::current_exe()?);
            command.args(["a_panic_or_an_error_gives_the_terminal_back", "--nocapture"]);
            command.env(FAILURE, how);
            command.env_remove("RUST_BACKTRACE");
            let mut copy = pty::Pty::spawn(command, 100, 40);
            assert!(!copy.wait_for("taken").is_restored());
            assert!(!copy.send("x").wait_for_exit().success());
            assert!(copy.wait_for("the cause").is_restored(), "{how}");
        }
        Ok(())
    }
}
