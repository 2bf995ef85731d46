//! The effects that touch the user's files.

use std::fs;
use std::path::{self, Path, PathBuf};

use crate::cli::input::{Input, Origin};
use crate::formats::{self, Fill};

use super::action::{Action, Write, WriteError};

/// The names in `folder`, in order; those of folders end in `/`.
pub(super) fn list(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(home_expanded(&folder.join("."))).into_iter().flatten().flatten();
    let name = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        Some(if entry.path().is_dir() { name + "/" } else { name })
    };
    let mut names: Vec<String> = entries.filter_map(name).collect();
    names.sort_by_cached_key(|name| (name.ends_with('/'), name.to_lowercase()));
    names
}

pub(super) fn open(path: &Path) -> Action {
    let path = home_expanded(path);
    // A pipe or a terminal could keep the interface waiting for ever.
    if fs::metadata(&path).is_ok_and(|about| !about.is_file() && !about.is_dir()) {
        return Action::Opened(Err(format!("{} is not a plain file", path.display())));
    }
    let input = |draft| {
        Box::new(Input { origin: Origin::Path(path.clone()), draft, fill: Fill::default() })
    };
    Action::Opened(formats::read_path(&path, None).map(input).map_err(|error| error.to_string()))
}

pub(super) fn write(mut write: Write) -> Action {
    write.path = home_expanded(&write.path);
    let path = &write.path;
    let result = if write.protected.iter().any(|protected| is_same_file(protected, path)) {
        Err(WriteError::Protected)
    } else if path.exists() && !path.is_file() {
        Err(WriteError::Failed(format!(
            "{} is not a plain file: choose another name",
            path.display()
        )))
    } else if path.exists() && !write.replace {
        Err(WriteError::Exists)
    } else {
        formats::save(path, write.text.as_bytes())
            .map_err(|error| WriteError::Failed(error.to_string()))
    };
    Action::Written(write, result)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let real = |path: &Path| fs::canonicalize(path).or_else(|_| path::absolute(path)).ok();
    real(a) == real(b)
}

/// `path` with a leading `~` spelled out, as a shell would.
fn home_expanded(path: &Path) -> PathBuf {
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
