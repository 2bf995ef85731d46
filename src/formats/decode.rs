//! The one way from bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Builder, Fault, Mend, Place};

/// `bytes` as text whose lines end in `\n`.
///
/// A byte-order mark decides the encoding; else `given` does, then valid UTF-8, then an XML
/// declaration. Failing all those the code page is a guess, and is reported as one about `file`.
pub(super) fn decode(
    bytes: &[u8],
    given: Option<&'static Encoding>,
    file: Place,
    builder: &mut Builder,
) -> Result<String, Fault> {
    let text = match utf32(bytes) {
        Some(text) => text?,
        None if given.is_none() && is_mostly_utf8(bytes) => {
            let note = "UTF-8 with stray bytes, which are read as windows-1252: check the names";
            builder.warn(file, note);
            mended_utf8(bytes)
        }

        None => {
            let (encoding, body) = match Encoding::for_bom(bytes) {
                Some((encoding, mark)) => (encoding, &bytes[mark..]),
                None => (given.unwrap_or_else(|| detect(bytes, file, builder)), bytes),
            };
            let text = encoding.decode_without_bom_handling_and_without_replacement(body);
            text.ok_or_else(|| undecodable(encoding.name()))?.into_owned()
        }
    };
    tidy(text)
}

/// The encoding that users call `name`.
pub(crate) fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
    let known = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    known(name)
        .or_else(|| known(&name.replace('-', "")))
        .ok_or("name an encoding like utf-8, windows-1252, shift_jis or big5")
}

/// `text` with uniform line ends, and without the marks that some programs put around it.
fn tidy(mut text: String) -> Result<String, Fault> {
    // DOS programs end a file with Ctrl-Z, and some tools add a second byte-order mark.
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\0') {
        return Err(not_text());
    }
    if text.trim_start().is_empty() {
        return Err(Fault::new(Place::File, "the file is empty: it needs at least one arc"));
    }
    if !text.contains('\r') {
        return Ok(text);
    }
    let (mut bytes, mut after_return) = (text.into_bytes(), false);
    bytes.retain_mut(|byte| {
        let is_second_half = std::mem::replace(&mut after_return, *byte == b'\r') && *byte == b'\n';
        if after_return {
            *byte = b'\n';
        }
        !is_second_half
    });
    String::from_utf8(bytes).map_err(|_| not_text())
}

/// Whether `bytes` are UTF-8 but for a few, as where lines were pasted in from another file.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() || bytes.contains(&0) {
        return false;
    }
    let (mut letters, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    letters >= 3 * strays
}

fn mended_utf8(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    }
    text
}

fn detect(bytes: &[u8], file: Place, builder: &mut Builder) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |first: usize| start.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 8 && odd > 4 * even => return UTF_16LE,
        (even, odd) if even > start.len() / 8 && even > 4 * odd => return UTF_16BE,
        _ => {}
    }
    let Err(invalid) = str::from_utf8(bytes) else { return UTF_8 };
    if let Some(declared) = declared(start).filter(|encoding| encoding.output_encoding() != UTF_8) {
        return declared;
    }
    let guess = guess(&bytes[invalid.valid_up_to().saturating_sub(1024)..]);
    let name = guess.name();
    let mend = "if names look wrong, give --encoding NAME";
    builder.warn(file, format!("not UTF-8, so read as {name}: {mend}"));
    guess
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(1 << 20)];
    // Currency signs and no-break spaces alone give the detector no letters to go by.
    if sample.iter().all(|byte| matches!(byte, 0..=0x80 | 0xa0 | 0xa3 | 0xa5)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// The encoding that an XML declaration names.
fn declared(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(start);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
}

/// The text, if a byte-order mark says that it is UTF-32.
fn utf32(bytes: &[u8]) -> Option<Result<String, Fault>> {
    let (units, rest) = bytes.as_chunks::<4>();
    let number = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    let text: Option<String> = units.iter().map(|&unit| char::from_u32(number(unit))).collect();
    Some(text.filter(|_| rest.is_empty()).ok_or_else(|| undecodable("UTF-32")))
}

fn undecodable(encoding: &str) -> Fault {
    let mends = [Mend::edit("save it again as UTF-8"), Mend::Encoding];
    Fault::mended(Place::File, format!("the file is not valid {encoding} text"), mends)
}

fn not_text() -> Fault {
    Fault::new(Place::File, "this is not a text file: export the network as CSV, xlsx or GraphML")
}
