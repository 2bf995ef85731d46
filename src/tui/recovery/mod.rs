//! Keeps unsaved edits in the user's state folder, and offers those that an earlier run left.
//!
//! Each run writes a file of its own, and holds a lock on an empty file beside it. The system
//! drops the lock however the run ends, so a file whose lock is free has no living owner.

mod claim;
mod record;
mod writer;

use std::fs;
use std::io;
use std::path::PathBuf;
use std::sync::Arc as Shared;
use std::sync::mpsc::Sender;
use std::time::{SystemTime, UNIX_EPOCH};

use crate::network::Network;

use super::action::{Action, Decision};
use super::events::Message;
use super::state::App;
use claim::Claim;
use record::{Edits, read};
use writer::{Order, Writer};

/// Up to this many arcs, an edit is on the disk before it is on the screen. A larger network takes
/// long enough to write for the wait to be felt.
const PROMPTLY: usize = 2_000;

pub(super) struct Recovery {
    folder: Option<PathBuf>,
    /// The files of earlier runs that are still to be offered, the newest last.
    left: Vec<PathBuf>,
    offered: Option<Claim>,
    own: Option<Claim>,
    /// The network that was last written, or that failed to be.
    kept: Option<Shared<Network>>,
    writer: Writer,
}

impl Recovery {
    /// The first failure to write is reported to `queue`.
    pub(super) fn in_state_folder(queue: Sender<Message>) -> io::Result<Self> {
        let named = |name| std::env::var_os(name).map(PathBuf::from).filter(|p| p.is_absolute());
        let state = named("XDG_STATE_HOME")
            .or_else(|| named("LOCALAPPDATA"))
            .or_else(|| Some(std::env::home_dir()?.join(".local/state")));
        let folder = state.map(|state| state.join("batnet/recovery"));
        let entries = folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let mut left: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        left.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
        left.sort();
        Ok(Self {
            folder,
            left,
            offered: None,
            own: None,
            kept: None,
            writer: Writer::spawn(queue)?,
        })
    }

    /// The next file without an owner, as an offer. Files that cannot be read are left alone, and
    /// named once no others remain.
    pub(super) fn offer(&mut self) -> Option<Action> {
        let mut unreadable = Vec::new();
        while let Some(path) = self.left.pop() {
            let Ok(claim) = Claim::take(path) else { continue };
            match read(&claim.path) {
                Ok(recovered) => {
                    self.offered = Some(claim);
                    self.left.extend(unreadable.into_iter().map(|(path, _)| path));
                    return Some(Action::Offered(Box::new(recovered)));
                }
                Err(_) if !claim.path.exists() => claim.delete(),
                Err(why) => unreadable.push((claim.path, why)),
            }
        }
        let (path, why) = unreadable.first()?;
        let path = path.display();
        Some(Action::Trouble(format!("The recovery file {path} is left as it is, because {why}.")))
    }

    /// Carries out the user's answer to the last offer, and makes the next one if it is wanted.
    pub(super) fn decide(&mut self, decision: Decision) -> Option<Action> {
        let claim = self.offered.take()?;
        match decision {
            Decision::Restore => {
                self.own = Some(claim);
                return None;
            }
            Decision::Discard => claim.delete(),
            Decision::Later => {}
        }
        self.offer()
    }

    /// Brings this run's file in step with `app`.
    pub(super) fn keep(&mut self, app: &App) {
        let network = app.document.network();
        let wanted = Some(network).filter(|_| app.document.is_unsaved());
        let is_in_step = match wanted {
            Some(network) => self.kept.as_ref().is_some_and(|kept| Shared::ptr_eq(kept, network)),
            None => self.kept.is_none() && self.own.is_none(),
        };
        if is_in_step {
            return;
        }
        self.kept = wanted.cloned();
        match wanted.map(|_| self.own_path()) {
            Some(Ok(path)) => self.writer.order(Order::Write(path, Edits::of(app))),
            Some(Err(error)) => self.writer.order(Order::Report(error)),
            None => self.forget(),
        }
        if network.arcs.len() <= PROMPTLY {
            self.writer.wait();
        }
    }

    pub(super) fn forget(&mut self) {
        if let Some(claim) = self.own.take() {
            self.writer.order(Order::Delete(claim));
        }
    }

    fn own_path(&mut self) -> io::Result<PathBuf> {
        let claim = self.own.take().map_or_else(|| self.claim_new(), Ok)?;
        Ok(self.own.insert(claim).path.clone())
    }

    fn claim_new(&self) -> io::Result<Claim> {
        let folder =
            self.folder.as_ref().ok_or_else(|| io::Error::other("there is no home folder"))?;
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(folder)?;
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
        Claim::take(folder.join(format!("{now}-{}.json", std::process::id())))
    }
}

impl Drop for Recovery {
    /// The claim must outlast the writing, and the process both.
    fn drop(&mut self) {
        self.writer.wait();
    }
}
