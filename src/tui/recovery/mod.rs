//! Keeps unsaved edits in the user's state folder, and offers those that an earlier run left.
//!
//! Each run writes a file of its own, and holds a lock on an empty file beside it. The system
//! drops the lock however the run ends, so a file whose lock is free has no living owner.

use std::fs::{self, File};
use std::io;
use std::path::{self, Path, PathBuf};
use std::sync::Arc as Shared;
use std::time::{SystemTime, UNIX_EPOCH};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::formats::{self, Fill, Format};
use crate::network::Network;

use super::action::{Action, Decision, Recovered};
use super::state::App;
use super::state::document::Origin;

const VERSION: u32 = 1;

/// A recovery file. Both networks are in the format of the network file.
#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    stem: String,
    file: Option<PathBuf>,
    imported: Option<PathBuf>,
    edited: Box<RawValue>,
    baseline: Box<RawValue>,
}

/// The sole right to one recovery file.
struct Claim {
    path: PathBuf,
    _lock: File,
}

impl Claim {
    fn take(path: PathBuf) -> io::Result<Self> {
        let lock = File::create(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }

    fn delete(self) {
        // A file that stays is only offered once more.
        let _ = fs::remove_file(&self.path);
        let _ = fs::remove_file(self.path.with_extension("lock"));
    }
}

pub(super) struct Recovery {
    folder: Option<PathBuf>,
    /// The files of earlier runs that are still to be offered, the newest last.
    left: Vec<PathBuf>,
    offered: Option<Claim>,
    own: Option<Claim>,
    /// The network that was last written, or that failed to be.
    kept: Option<Shared<Network>>,
    has_complained: bool,
}

impl Recovery {
    pub(super) fn in_state_folder() -> Self {
        let named = |name| std::env::var_os(name).map(PathBuf::from).filter(|p| p.is_absolute());
        let state = named("XDG_STATE_HOME")
            .or_else(|| named("LOCALAPPDATA"))
            .or_else(|| Some(std::env::home_dir()?.join(".local/state")));
        Self::new(state.map(|state| state.join("batnet/recovery")))
    }

    fn new(folder: Option<PathBuf>) -> Self {
        let entries = folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let mut left: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        left.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
        left.sort();
        Self { folder, left, offered: None, own: None, kept: None, has_complained: false }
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

    /// Brings this run's file in step with `app`. Only the first failure is reported.
    pub(super) fn keep(&mut self, app: &App) -> Result<(), String> {
        let network = app.document.network();
        if !app.document.is_unsaved() {
            self.forget();
            return Ok(());
        }
        let before = self.kept.replace(Shared::clone(network));
        if before.is_some_and(|kept| Shared::ptr_eq(&kept, network)) {
            return Ok(());
        }
        match self.write(app) {
            Err(error) if !std::mem::replace(&mut self.has_complained, true) => Err(format!(
                "Edits will not survive a crash, so save often. The recovery file failed: {error}"
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn forget(&mut self) {
        self.kept = None;
        if let Some(claim) = self.own.take() {
            claim.delete();
        }
    }

    fn write(&mut self, app: &App) -> io::Result<()> {
        let claim = match self.own.take() {
            Some(claim) => claim,
            None => self.claim_new()?,
        };
        let claim = self.own.insert(claim);
        let Origin { stem, file, imported } = &app.document.origin;
        // The next run may start in another folder; a name that JSON cannot hold is left out.
        let anchored = |path: &Option<PathBuf>| {
            path::absolute(path.as_ref()?).ok().filter(|path| path.to_str().is_some())
        };
        let record = Record {
            version: VERSION,
            stem: stem.clone(),
            file: anchored(file),
            imported: anchored(imported),
            edited: RawValue::from_string(formats::to_json(&app.network_to_save()))?,
            baseline: RawValue::from_string(formats::to_json(&app.baseline().network))?,
        };
        formats::save(&claim.path, &serde_json::to_vec_pretty(&record)?)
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

fn read(path: &Path) -> Result<Recovered, String> {
    #[derive(Deserialize)]
    struct Stamp {
        version: u32,
    }
    let damaged = |error: &dyn ToString| format!("it cannot be read: {}", error.to_string());
    let bytes = fs::read(path).map_err(|error| damaged(&error))?;
    if serde_json::from_slice(&bytes).is_ok_and(|stamp: Stamp| stamp.version > VERSION) {
        return Err("a newer batnet wrote it".into());
    }
    let record: Record = serde_json::from_slice(&bytes).map_err(|error| damaged(&error))?;
    let network = |json: &RawValue| {
        let draft = formats::read_bytes("its network", json.get().as_bytes(), Some(Format::Json));
        let loaded = draft.and_then(|draft| draft.complete(&Fill::default()));
        loaded.map(|loaded| loaded.network).map_err(|error| damaged(&error))
    };
    Ok(Recovered {
        edited: network(&record.edited)?,
        baseline: network(&record.baseline)?,
        origin: Origin { stem: record.stem, file: record.file, imported: record.imported },
    })
}
