//! What a recovery file holds.

use std::fs;
use std::io;
use std::path::{self, Path, PathBuf};
use std::sync::Arc as Shared;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::formats::{self, Fill, Format};
use crate::network::{Cost, Network};
use crate::tui::action::Recovered;
use crate::tui::state::App;
use crate::tui::state::document::Origin;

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

/// The unsaved state of one moment, taken without copying a network.
pub(super) struct Edits {
    origin: Origin,
    budget: Cost,
    edited: Shared<Network>,
    baseline: Shared<Network>,
}

impl Edits {
    pub(super) fn of(app: &App) -> Self {
        Self {
            origin: app.document.origin.clone(),
            budget: app.budget,
            edited: Shared::clone(app.document.network()),
            baseline: Shared::clone(&app.baseline().network),
        }
    }

    pub(super) fn write(self, path: &Path) -> io::Result<()> {
        let Origin { stem, file, imported } = self.origin;
        // The next run may start in another folder; a name that JSON cannot hold is left out.
        let anchored = |path: Option<PathBuf>| {
            path::absolute(path?).ok().filter(|path| path.to_str().is_some())
        };
        let edited = Network { budget: Some(self.budget), ..Network::clone(&self.edited) };
        let record = Record {
            version: VERSION,
            stem,
            file: anchored(file),
            imported: anchored(imported),
            edited: RawValue::from_string(formats::to_json(&edited))?,
            baseline: RawValue::from_string(formats::to_json(&self.baseline))?,
        };
        formats::save(path, &serde_json::to_vec_pretty(&record)?)
    }
}

pub(super) fn read(path: &Path) -> Result<Recovered, String> {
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
