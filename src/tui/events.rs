//! The one queue that the interface sleeps on, and the threads that feed it from outside.

use std::io;
use std::sync::mpsc::Sender;
use std::thread;

use crossterm::event::{self, Event};

use super::action::Action;

pub(super) enum Message {
    /// From the keyboard, the mouse or the window.
    Input(Event),
    /// From a worker.
    Action(Action),
    #[cfg(unix)]
    Signal(i32),
    /// The interface cannot go on.
    Failed(io::Error),
}

/// Forwards input and signals to `queue` for the rest of the process.
pub(super) fn listen(queue: &Sender<Message>) -> io::Result<()> {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};
        // SIGXFSZ is caught so that a limit on file size fails the save and not the process.
        let wanted = [SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGCONT, SIGXFSZ];
        let (mut signals, queue) = (signal_hook::iterator::Signals::new(wanted)?, queue.clone());
        thread::Builder::new().name("signals".into()).spawn(move || {
            signals.forever().try_for_each(|signal| queue.send(Message::Signal(signal)).ok())
        })?;
    }
    // The first poll starts crossterm's watch for resizes, which must precede the first frame.
    event::poll(std::time::Duration::ZERO)?;
    let queue = queue.clone();
    thread::Builder::new().name("input".into()).spawn(move || {
        loop {
            match event::read() {
                Ok(event) => queue.send(Message::Input(event)).ok()?,
                Err(error) => return queue.send(Message::Failed(error)).ok(),
            }
        }
    })?;
    Ok(())
}
