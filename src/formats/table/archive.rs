//! The zip archive that a workbook comes in.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::Event;
use zip::ZipArchive;

use crate::formats::{Fault, MAX_BYTES, Place};

/// Unpacks every part once without keeping it, since the sizes that an archive states may be false.
pub(super) fn check_size(bytes: &[u8]) -> Result<(), Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    let mut room = MAX_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(broken)?;
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let size = match part.size() {
            stated if stated > room => stated,
            _ => io::copy(&mut part.by_ref().take(room + 1), &mut io::sink()).map_err(broken)?,
        };
        room = room.checked_sub(size).ok_or_else(too_large)?;
        drop(part);
        if is_styles {
            check_styles(archive.by_index(index).map_err(broken)?)?;
        }
    }
    Ok(())
}

/// Refuses styles that would fill the memory. They are all loaded, and each cell format gets its
/// own copy of a font's name and of a number format.
fn check_styles(part: impl Read) -> Result<(), Fault> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let (mut elements, mut formats, mut longest, mut buffer) = (0, 0, 0, Vec::new());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(broken)? {
            Event::Start(tag) | Event::Empty(tag) => {
                elements += 1;
                match tag.local_name().as_ref() {
                    "styleSheet" => {}
                    "xf" => formats += 1,
                    _ => longest = longest.max(tag.attributes_raw().len()),
                }
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
        if 128 * elements + formats * (512 + 2 * longest as u64) > 4 * MAX_BYTES {
            return Err(too_large());
        }
    }
}

/// Whether the workbook asks to be calculated when it is opened, as those do that a library has
/// written. The archive must have passed [`check_size`].
pub(super) fn awaits_calculation(bytes: &[u8]) -> bool {
    let settings = || {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
        io::read_to_string(archive.by_name("xl/workbook.xml").ok()?).ok()
    };
    settings().is_some_and(|xml| {
        ["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""].iter().any(|flag| xml.contains(flag))
    })
}

pub(super) fn too_large() -> Fault {
    Fault::limit(
        Place::File,
        "unpacked, the workbook is past the limit of 64 MiB: save the sheet of arcs alone, as CSV",
    )
}

pub(super) fn broken(cause: impl ToString) -> Fault {
    let cause: String = cause.to_string().chars().take(200).collect();
    Fault::new(
        Place::File,
        format!("not a valid xlsx workbook ({cause}): save it again as xlsx or CSV"),
    )
}
