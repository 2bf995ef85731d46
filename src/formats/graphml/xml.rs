//! XML as a stream of tags and text, with nesting and entities held to the limits.

use std::borrow::Cow;
use std::collections::HashMap;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::formats::{Builder, Fault, MAX_DEPTH, Place, entities};
use crate::network::text::quoted;

/// The most entities that a document may declare.
const MAX_ENTITIES: usize = 10_000;

pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    /// The document's own entities. Those that name another file are never read.
    entities: HashMap<String, String>,
    depth: usize,
}

/// An element that has been opened.
pub(super) struct Tag<'a> {
    start: BytesStart<'a>,
    pub(super) place: Place,
}

impl Tag<'_> {
    /// The name without its prefix, in lower case.
    pub(super) fn name(&self) -> String {
        self.start.local_name().as_ref().to_ascii_lowercase()
    }
}

impl<'a> Xml<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, entities: HashMap::new(), depth: 0 }
    }

    /// Opens the next child of the open element, or closes that element and gives `None`. The
    /// text passed on the way is added to `text`.
    pub(super) fn child_after(
        &mut self,
        text: &mut String,
        builder: &mut Builder,
    ) -> Result<Option<Tag<'a>>, Fault> {
        loop {
            let place = Place::byte(self.reader.buffer_position() as usize);
            match self.reader.read_event().map_err(|error| broken(place, error))? {
                Event::Start(_) if self.depth == MAX_DEPTH => return Err(Fault::too_deep(place)),
                Event::Start(start) => {
                    self.depth += 1;
                    return Ok(Some(Tag { start, place }));
                }
                Event::End(_) => {
                    self.depth -= 1;
                    return Ok(None);
                }
                Event::Eof if self.depth == 0 => return Ok(None),
                Event::Eof => return Err(broken(place, "the file ends early")),
                Event::Text(part) => *text += &part.into_inner(),
                Event::CData(part) => *text += &part.into_inner(),
                Event::GeneralRef(name) => {
                    self.resolve(&name.into_inner(), text, 0, place, builder)?
                }
                Event::DocType(declarations) => self.declare(&declarations.into_inner(), place)?,
                _ => {}
            }
        }
    }

    /// Like [`child_after`](Self::child_after), where text has no meaning.
    pub(super) fn child(&mut self, builder: &mut Builder) -> Result<Option<Tag<'a>>, Fault> {
        self.child_after(&mut String::new(), builder)
    }

    /// Closes the open element, and gives the text that stands directly in it.
    pub(super) fn close(&mut self, builder: &mut Builder) -> Result<String, Fault> {
        let mut text = String::new();
        while self.child_after(&mut text, builder)?.is_some() {
            self.close(builder)?;
        }
        Ok(text)
    }

    /// The values of the attributes with these names, in any case.
    pub(super) fn attributes<'t, const N: usize>(
        &self,
        tag: &'t Tag,
        names: [&str; N],
        builder: &mut Builder,
    ) -> Result<[Option<Cow<'t, str>>; N], Fault> {
        let mut values = [const { None }; N];
        for attribute in tag.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| broken(tag.place, error))?;
            let is_it = |name: &&str| name.eq_ignore_ascii_case(attribute.key.as_ref());
            let Some(index) = names.iter().position(is_it) else { continue };
            let mut value = attribute.value;
            if value.contains('&') {
                let mut expanded = String::new();
                self.expand(&value, &mut expanded, 0, tag.place, builder)?;
                value = expanded.into();
            }
            if values[index].replace(value).is_some() {
                return Err(broken(tag.place, format!("{} is given twice", names[index])));
            }
        }
        Ok(values)
    }

    fn declare(&mut self, declarations: &str, place: Place) -> Result<(), Fault> {
        for declaration in declarations.split("<!ENTITY").skip(1) {
            if let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
                && let Some(quote @ ('"' | '\'')) = rest.trim_start().chars().next()
                && let Some(value) = rest.split(quote).nth(1)
            {
                self.entities.entry(name.into()).or_insert_with(|| value.into());
            }
            if self.entities.len() > MAX_ENTITIES {
                return Err(Fault::limit(
                    place,
                    "the file is past the limit of 10,000 entities: remove them",
                ));
            }
        }
        Ok(())
    }

    fn expand(
        &self,
        raw: &str,
        out: &mut String,
        depth: usize,
        place: Place,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        let mut parts = raw.split('&');
        out.extend(parts.next());
        for part in parts {
            let (name, after) =
                part.split_once(';').ok_or_else(|| broken(place, "& should be &amp;"))?;
            self.resolve(name, out, depth, place, builder)?;
            *out += after;
        }
        Ok(())
    }

    fn resolve(
        &self,
        name: &str,
        out: &mut String,
        depth: usize,
        place: Place,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        match self.entities.get(name) {
            Some(_) if depth == MAX_DEPTH => Err(Fault::too_deep(place)),
            Some(value) => {
                // Each use counts for more than its text, so that empty ones cannot run for long.
                builder.expand(value.len() + 32, place)?;
                self.expand(value, out, depth + 1, place, builder)
            }
            None => {
                let why = || {
                    format!(
                        "the entity {} is unknown or in another file: write its text here",
                        quoted(name)
                    )
                };
                out.push(entities::character(name).ok_or_else(|| Fault::new(place, why()))?);
                Ok(())
            }
        }
    }
}

fn broken(place: Place, cause: impl ToString) -> Fault {
    let cause: String = cause.to_string().chars().take(200).collect();
    Fault::new(place, format!("not valid XML ({cause}): mend it here, or export the file again"))
}
