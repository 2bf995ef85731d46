//! The loop that sleeps until something happens, and the effects that `update` asks for.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::action::{Action, Command, Decision, Effect};
use super::events::{self, Message};
use super::files::{self, Files};
use super::job::Lane;
use super::recovery::Recovery;
use super::state::App;
use super::terminal::Terminal;
use super::worker::Worker;
use super::{input, learn, panels, update};

/// The least time between frames that no input asked for, and the most that input may hold one up.
const FRAME: Duration = Duration::from_millis(16);

/// The time between looks at the file that is followed.
const LOOK: Duration = Duration::from_millis(250);

/// Why the loop ended.
enum End {
    Quit,
    #[cfg(unix)]
    Signal(i32),
}

struct Runtime {
    app: App,
    terminal: Terminal,
    recovery: Recovery,
    files: Files,
    workers: FxHashMap<Lane, Worker>,
    queue: Sender<Message>,
    /// When to draw, if the screen is behind the state.
    frame_due: Option<Instant>,
    last_frame: Instant,
    /// When the lesson last moved by itself, while it plays.
    last_tick: Option<Instant>,
    last_look: Instant,
    end: Option<End>,
}

pub(super) fn run(app: App, files: Files, mouse: bool) -> io::Result<()> {
    let (queue, messages) = mpsc::channel();
    events::listen(&queue)?;
    let mut runtime = Runtime {
        app,
        terminal: Terminal::take(mouse)?,
        recovery: Recovery::in_state_folder(queue.clone())?,
        files,
        workers: FxHashMap::default(),
        queue,
        frame_due: None,
        last_frame: Instant::now(),
        last_tick: None,
        last_look: Instant::now(),
        end: None,
    };
    let ended = runtime.serve(&messages);
    if matches!(ended, Ok(End::Quit)) {
        runtime.recovery.forget();
    } else {
        runtime.recovery.keep(&runtime.app);
    }
    drop(runtime);
    #[cfg(unix)]
    if let Ok(End::Signal(signal)) = ended {
        signal_hook::low_level::emulate_default_handler(signal)?;
    }
    ended.map(drop)
}

impl Runtime {
    fn serve(&mut self, messages: &Receiver<Message>) -> io::Result<End> {
        self.measure()?;
        if let Some(offer) = self.recovery.offer() {
            self.act(offer)?;
        }
        loop {
            self.tick()?;
            self.look()?;
            if self.frame_due.is_some_and(|due| due <= Instant::now()) {
                self.draw()?;
            }
            let first = match self
                .frame_due
                .into_iter()
                .chain(self.tick_due())
                .chain(self.look_due())
                .min()
            {
                Some(due) => {
                    messages.recv_timeout(due.saturating_duration_since(Instant::now())).ok()
                }
                None => messages.recv().ok(),
            };
            // Whatever has queued up goes into one frame.
            let start = Instant::now();
            for message in first.into_iter().chain(messages.try_iter()) {
                self.receive(message)?;
                if let Some(end) = self.end.take() {
                    return Ok(end);
                }
                if start.elapsed() > FRAME {
                    break;
                }
            }
        }
    }

    fn receive(&mut self, message: Message) -> io::Result<()> {
        match message {
            Message::Input(event) => {
                if let Some(action) = input::action(event, self.app.context()) {
                    self.act(action)?;
                    self.frame_due = Some(Instant::now());
                }
                Ok(())
            }
            Message::Action(action) => self.act(action),
            #[cfg(unix)]
            Message::Signal(signal) => self.signalled(signal),
            Message::Failed(error) => Err(error),
        }
    }

    #[cfg(unix)]
    fn signalled(&mut self, signal: i32) -> io::Result<()> {
        use signal_hook::consts::{SIGCONT, SIGTSTP, SIGXFSZ};
        match signal {
            SIGTSTP => return self.perform(Effect::Suspend),
            SIGCONT => return self.terminal.retake().and_then(|()| self.measure()),
            SIGXFSZ => {}
            _ => self.end = Some(End::Signal(signal)),
        }
        Ok(())
    }

    fn measure(&mut self) -> io::Result<()> {
        self.act(Action::Resize(self.terminal.size()?))
    }

    fn act(&mut self, action: Action) -> io::Result<()> {
        self.frame_due.get_or_insert(self.last_frame + FRAME);
        update::update(&mut self.app, action)
            .into_iter()
            .try_for_each(|effect| self.perform(effect))
    }

    fn perform(&mut self, effect: Effect) -> io::Result<()> {
        match effect {
            Effect::Start(lane, job, hold) => self.worker(lane)?.start(job, hold),
            Effect::Hold(lane, hold) => self.worker(lane)?.hold(hold),
            Effect::Focus(lane, budget) => self.worker(lane)?.focus(budget),
            Effect::Cancel(lane) => self.worker(lane)?.cancel(),
            Effect::Measure(step) => self.act(Action::Measured(step, panels::extent(&self.app)))?,
            Effect::List(folder) => self.act(Action::Listed(files::list(&folder)))?,
            Effect::Open(path) => {
                let opened = self.files.open(&path);
                self.act(opened)?;
            }
            Effect::Reread => {
                if let Some(reread) =
                    self.app.document.source.as_ref().map(|source| self.files.reread(source))
                {
                    self.act(reread)?;
                }
            }
            Effect::Write(write) => {
                let written = self.files.write(write);
                self.act(written)?;
            }
            Effect::Decide(decision) => {
                if decision == Decision::Restore {
                    // The edits were made to the file as it was then, not as this run has seen it.
                    self.files = Files::default();
                }
                if let Some(next) = self.recovery.decide(decision) {
                    self.act(next)?;
                }
            }
            Effect::Suspend => self.terminal.suspend().and_then(|()| self.measure())?,
            Effect::Quit => self.end = Some(End::Quit),
        }
        Ok(())
    }

    fn worker(&mut self, lane: Lane) -> io::Result<&mut Worker> {
        use std::collections::hash_map::Entry;
        Ok(match self.workers.entry(lane) {
            Entry::Occupied(worker) => worker.into_mut(),
            Entry::Vacant(place) => place.insert(Worker::spawn(lane, self.queue.clone())?),
        })
    }

    fn tick_due(&self) -> Option<Instant> {
        Some(self.last_tick? + self.app.tick_interval()?)
    }

    fn tick(&mut self) -> io::Result<()> {
        let now = Instant::now();
        if self.tick_due().is_some_and(|due| due <= now) {
            self.last_tick = None;
            self.act(Action::Command(Command::Learn(learn::Action::Tick)))?;
        }
        self.last_tick = self.app.tick_interval().map(|_| self.last_tick.unwrap_or(now));
        Ok(())
    }

    /// When to look at the file; not while a dialog or the mouse refers to the network as it is.
    fn look_due(&self) -> Option<Instant> {
        let is_busy = !self.app.dialogs.is_empty() || self.app.dragged().is_some();
        self.app.document.source.as_ref().filter(|_| !is_busy).map(|_| self.last_look + LOOK)
    }

    fn look(&mut self) -> io::Result<()> {
        if self.look_due().is_none_or(|due| due > Instant::now()) {
            return Ok(());
        }
        self.last_look = Instant::now();
        let changed = self.app.document.source.as_ref().and_then(|source| self.files.look(source));
        changed.map_or(Ok(()), |action| self.act(action))
    }

    fn draw(&mut self) -> io::Result<()> {
        self.recovery.keep(&self.app);
        (self.frame_due, self.last_frame) = (None, Instant::now());
        self.terminal.draw(|frame| panels::draw(frame, &self.app))
    }
}
