//! Character entities, which GML and DOT take from HTML.

use std::borrow::Cow;

/// The names of U+00A0 to U+00FF, in order.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg \
    macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 \
    iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute \
    Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml \
    Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml \
    igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute \
    ucirc uuml yacute thorn yuml";

/// The character for what stands between `&` and `;`.
pub(super) fn character(name: &str) -> Option<char> {
    let code = match name {
        "amp" => return Some('&'),
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        "euro" => return Some('€'),
        _ => match name.strip_prefix('#') {
            Some(number) => match number.strip_prefix(['x', 'X']) {
                Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
                None => number.parse().ok()?,
            },
            None => 0xa0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
        },
    };
    char::from_u32(code)
}

/// `text` with its entities replaced; an `&` that starts none stays, as in "AT&T".
pub(super) fn decode(text: Cow<'_, str>) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text };
    let mut decoded = String::from(first);
    for part in rest.split('&') {
        match part.split_once(';').and_then(|(name, after)| Some((character(name)?, after))) {
            Some((c, after)) => decoded.extend([c.encode_utf8(&mut [0; 4]), after]),
            None => decoded.extend(["&", part]),
        }
    }
    decoded.into()
}
