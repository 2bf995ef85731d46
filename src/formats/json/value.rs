//! JSON values that know their place and keep their digits, parsed only as far as they are used.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;
use serde_json::value::RawValue;

use crate::formats::draft::Value;
use crate::formats::{Builder, Fault, MAX_DEPTH, Place, number};
use crate::network::text::quoted;

/// The most keys that a network, a node or an arc may have.
const MAX_KEYS: usize = 10_000;

/// A well-formed value within a document.
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    pub(super) raw: &'a str,
    document: &'a str,
    /// Where the document stands, if it is a value in another file.
    anchor: Option<Place>,
}

/// An object's members that have not been taken yet.
pub(super) struct Object<'a> {
    pub(super) members: Vec<(Cow<'a, str>, Json<'a>)>,
    pub(super) place: Place,
}

impl<'a> Json<'a> {
    /// Checks a document that has been through [`prepare`].
    pub(super) fn parse(document: &'a str) -> Result<Self, Fault> {
        let raw: &RawValue = serde_json::from_str(document).map_err(|e| broken(document, &e))?;
        Ok(Self { raw: raw.get(), document, anchor: None })
    }

    /// Checks the JSON in a value of another file.
    pub(super) fn within(value: Value<'a>) -> Result<Self, Fault> {
        let json = Self::parse(value.text).map_err(|mut fault| {
            fault.place = value.place;
            fault
        })?;
        Ok(Self { anchor: Some(value.place), ..json })
    }

    pub(super) fn place(self) -> Place {
        self.anchor.unwrap_or_else(|| Place::of(self.raw, self.document))
    }

    pub(super) fn is_null(self) -> bool {
        self.raw == "null"
    }

    pub(super) fn is_list(self) -> bool {
        self.raw.starts_with('[')
    }

    pub(super) fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    pub(super) fn is_string(self) -> bool {
        self.raw.starts_with('"')
    }

    /// Says that `what` should be `expected`.
    pub(super) fn is_not(self, what: &str, expected: &str) -> Fault {
        let found = match self.raw.as_bytes()[0] {
            b'[' => "a list".into(),
            b'{' => "an object".into(),
            _ => quoted(self.raw.trim_matches('"')),
        };
        Fault::new(self.place(), format!("{what} is {found}: it should be {expected}"))
    }

    /// A string's content, or else the value as written.
    pub(super) fn text(self) -> Result<Cow<'a, str>, Fault> {
        if !self.is_string() {
            Ok(self.raw.into())
        } else if !self.raw.contains('\\') {
            Ok(self.raw[1..self.raw.len() - 1].into())
        } else {
            let why = "this string has half of a \\u pair: remove or complete it";
            serde_json::from_str::<String>(self.raw)
                .map(Cow::Owned)
                .map_err(|_| Fault::new(self.place(), why))
        }
    }

    /// A name, typed as a string or a number; 7 and 7.0 are the same.
    pub(super) fn name(self, what: &str) -> Result<Cow<'a, str>, Fault> {
        match self.raw.as_bytes()[0] {
            b'"' => self.text(),
            b'-' | b'0'..=b'9' => Ok(number::whole(self.raw).unwrap_or(self.raw).into()),
            _ => Err(self.is_not(what, "a name, like \"A\" or 1")),
        }
    }

    /// Lends this as a [`Value`] to `take`.
    pub(super) fn with_value<T>(self, take: impl FnOnce(Value) -> T) -> Result<T, Fault> {
        let value = if self.is_string() { Value::typed } else { Value::number };
        let text = self.text()?;
        Ok(take(value(&text, self.place())))
    }

    /// Calls `visit` on each element of this list.
    pub(super) fn each(
        self,
        what: &str,
        mut visit: impl FnMut(Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if !self.is_list() {
            return Err(self.is_not(what, "a list, in [ ]"));
        }
        self.walk(|_, element| visit(element))
    }

    pub(super) fn object(self, what: &str) -> Result<Object<'a>, Fault> {
        if !self.is_object() {
            return Err(self.is_not(what, "an object, in { }"));
        }
        let mut members = Vec::new();
        self.walk(|key, value| {
            if members.len() == MAX_KEYS {
                let why =
                    format!("{what} is past the limit of 10,000 keys: remove the unused ones");
                return Err(Fault::limit(self.place(), why));
            }
            members.push((key.text()?, value));
            Ok(())
        })?;
        Ok(Object { members, place: self.place() })
    }

    /// Calls `visit` on each key and value; an element of a list is its own key.
    fn walk(self, mut visit: impl FnMut(Self, Self) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut outcome = Ok(());
        let child = |raw: &'a RawValue| Self { raw: raw.get(), ..self };
        let walker = Walker(|key, value| {
            outcome = visit(child(key), child(value));
            outcome.is_ok()
        });
        let walked = serde_json::Deserializer::from_str(self.raw).deserialize_any(walker);
        outcome.and(walked.map_err(|error| Fault::new(self.place(), error)))
    }
}

impl<'a> Object<'a> {
    /// Whether it has `key`, in any case.
    pub(super) fn has(&self, key: &str) -> bool {
        self.members.iter().any(|(name, _)| name.trim().eq_ignore_ascii_case(key))
    }

    /// Takes out the value of `key`, in any case; `null` counts as none.
    pub(super) fn take(&mut self, key: &str) -> Result<Option<Json<'a>>, Fault> {
        let mut found =
            self.members.extract_if(.., |(name, _)| name.trim().eq_ignore_ascii_case(key));
        match (found.next(), found.next()) {
            (_, Some((_, again))) => Err(Fault::new(
                again.place(),
                format!("the key \"{key}\" is given twice: keep one"),
            )),
            (first, None) => Ok(first.map(|(_, value)| value).filter(|value| !value.is_null())),
        }
    }

    /// Puts the members of the object under `key`, if there is one, among its own.
    pub(super) fn unnest(&mut self, key: &str) -> Result<(), Fault> {
        let is_it = |(name, value): &(Cow<str>, Json)| name == key && value.is_object();
        if let Some(at) = self.members.iter().position(is_it) {
            let inner = self.members.remove(at).1.object(key)?;
            self.members.extend(inner.members);
        }
        Ok(())
    }

    /// Reports the members that have not been taken.
    pub(super) fn report_unknown(&self, owner: &str, builder: &mut Builder) {
        for (key, value) in &self.members {
            let key = quoted(key);
            let what = format!("unknown key {key} on {owner}: check its spelling; it is not kept");
            builder.lose(value.place(), what);
        }
    }

    /// Like [`take`](Self::take), for a key that `what` cannot do without.
    pub(super) fn require(&mut self, key: &str, what: &str) -> Result<Json<'a>, Fault> {
        self.take(key)?
            .ok_or_else(|| Fault::new(self.place, format!("{what} has no \"{key}\": add it")))
    }
}

/// Hands each member to a function, until that returns false.
struct Walker<F>(F);

impl<'a, F: FnMut(&'a RawValue, &'a RawValue) -> bool> Visitor<'a> for Walker<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> Result<(), A::Error> {
        while list.next_element()?.is_some_and(|element| self.0(element, element)) {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut object: A) -> Result<(), A::Error> {
        while object.next_entry()?.is_some_and(|(key, value)| self.0(key, value)) {}
        Ok(())
    }
}

/// Refuses deep nesting, and puts a string of the same length in place of each NaN and Infinity,
/// which Python writes although JSON has neither.
pub(super) fn prepare(document: &mut String) -> Result<(), Fault> {
    const STAND_INS: [(&str, &str); 3] =
        [("NaN", "\"\" "), ("Infinity", "\"inf\"   "), ("-Infinity", "\"-inf\"   ")];
    let (mut depth, mut in_string, mut offset) = (0usize, false, 0);
    while let Some(&byte) = document.as_bytes().get(offset) {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => offset += 1,
            _ if in_string => {}
            b'[' | b'{' if depth == MAX_DEPTH => return Err(Fault::too_deep(Place::byte(offset))),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                let found = STAND_INS.iter().find(|(word, _)| document[offset..].starts_with(word));
                if let Some((word, stand_in)) = found {
                    document.replace_range(offset..offset + word.len(), stand_in);
                    continue;
                }
            }
            _ => {}
        }
        offset += 1;
    }
    Ok(())
}

fn broken(document: &str, error: &serde_json::Error) -> Fault {
    let lines = document.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let (before, after) = document.as_bytes().split_at(offset.min(document.len()));
    let mend = match (before.trim_ascii_end().last(), after) {
        _ if error.classify() == Category::Eof => {
            "the file ends early, so close every quote and bracket"
        }
        (Some(b','), [b']' | b'}', ..]) => "remove the comma before this bracket",
        (_, [b'/' | b'#', ..]) => "remove the comment",
        (Some(b','), [b'0'..=b'9', ..]) => "write decimals with a point, like 0.95",
        (_, [b'\'' | 0xe2, ..]) => "use straight double quotes",
        _ => "check the commas, quotes and brackets here",
    };
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    Fault::new(Place::byte(offset), format!("not valid JSON ({cause}): {mend}"))
}
