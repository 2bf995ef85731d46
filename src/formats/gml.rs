//! GML: nested lists of keys and values, as in the Internet Topology Zoo.

use std::borrow::Cow;

use crate::network::text::quoted;

use super::format::after_comments;
use super::json::attribute;
use super::role::Role;
use super::words::has;
use super::{Builder, Fault, MAX_DEPTH, Place, Subject, Value, entities, number};

/// What NetworkX writes before the only item of a list, whose key it otherwise repeats.
const LIST_START: &str = "_networkx_list_start";

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut parser = Parser { text, rest: text, depth: 0, is_yed: false };
    let mut graphs = 0;
    while let Some((key, item)) = parser.pair()? {
        match item {
            Item::List if has("graph", key) && graphs > 0 => {
                let why = "the file holds a second graph: keep one in each file";
                return Err(Fault::new(Place::of(key, text), why));
            }
            Item::List if has("graph", key) => {
                graphs += 1;
                parser.graph(builder)?;
            }
            Item::List => parser.skip()?,
            Item::Scalar(value) => parser.is_yed |= has("creator", key) && value.text == "yFiles",
        }
    }
    if graphs == 0 {
        return Err(Fault::new(Place::File, "there is no graph [ ... ] in this file: is it GML?"));
    }
    builder.require_declared()
}

enum Item<'a> {
    Scalar(Scalar<'a>),
    /// A list has been opened.
    List,
}

struct Scalar<'a> {
    text: Cow<'a, str>,
    is_string: bool,
    place: Place,
}

impl Scalar<'_> {
    fn value(&self) -> Value<'_> {
        if self.is_string {
            Value::typed(&self.text, self.place)
        } else {
            Value::number(&self.text, self.place)
        }
    }

    fn id(&self) -> &str {
        number::whole(&self.text).filter(|_| !self.is_string).unwrap_or(&self.text)
    }
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    /// Whether yEd wrote it: y grows downwards, and an edge leads as its arrows are drawn.
    is_yed: bool,
}

impl<'a> Parser<'a> {
    fn graph(&mut self, builder: &mut Builder) -> Result<(), Fault> {
        let (mut directed, mut undrawn) = (false, Vec::new());
        while let Some((key, item)) = self.pair()? {
            let place = Place::of(key, self.text);
            match item {
                Item::List if has("node", key) => self.node(place, builder)?,
                Item::List if has("edge", key) => undrawn.extend(self.edge(place, builder)?),
                Item::List if has("risks", key) => {
                    attribute::give_graph(key, Value::typed(&self.as_json()?, place), builder)?
                }
                Item::List => self.skip()?,
                Item::Scalar(value) if has("directed", key) => {
                    directed = value.value().direction()?
                }
                Item::Scalar(value) => attribute::give_graph(key, value.value(), builder)?,
            }
        }
        undrawn.into_iter().for_each(|(row, ends)| builder.orient(row, ends, directed));
        Ok(())
    }

    fn node(&mut self, place: Place, builder: &mut Builder) -> Result<(), Fault> {
        let [id] = self.look_ahead(["id"], "node", place)?;
        let node = builder.declare(id.id(), id.place)?;
        let mut sides = [Role::X, Role::Y].into_iter();
        while let Some((key, item)) = self.pair()? {
            match item {
                Item::Scalar(value) if has("pos", key) && !value.is_string => {
                    let side = sides.next().unwrap_or(Role::Other);
                    builder.set_as(Subject::Node(node), side, key, value.value());
                }
                Item::List if has("graphics", key) => {
                    if let Ok([x, y]) = self.look_ahead(["x", "y"], key, place)
                        && let (Some(x), Some(y)) =
                            (number::coordinate(&x.text), number::coordinate(&y.text))
                    {
                        builder.locate(node, x, if self.is_yed { -y } else { y });
                    }
                    self.skip()?;
                }
                item => self.attribute(Subject::Node(node), key, item, builder)?,
            }
        }
        Ok(())
    }

    /// Gives the edge's row and ends, unless its drawing says which way it leads.
    fn edge(
        &mut self,
        place: Place,
        builder: &mut Builder,
    ) -> Result<Option<(usize, [usize; 2])>, Fault> {
        let [from, to] = self.look_ahead(["source", "target"], "edge", place)?;
        let ends = [builder.node(from.id(), from.place)?, builder.node(to.id(), to.place)?];
        let (row, mut is_drawn) = (builder.arc(ends, false, place)?, false);
        while let Some((key, item)) = self.pair()? {
            match item {
                Item::Scalar(_) if has("source target", key) => {}
                Item::List if has("graphics", key) && self.is_yed => {
                    builder.follow_arrows(row, ends, self.arrows()?);
                    is_drawn = true;
                }
                item => self.attribute(Subject::Arc(row), key, item, builder)?,
            }
        }
        Ok((!is_drawn).then_some((row, ends)))
    }

    fn attribute(
        &mut self,
        subject: Subject,
        key: &str,
        item: Item,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        match item {
            Item::Scalar(value) => attribute::give_once(subject, key, value.value(), builder),
            Item::List if has("options", key) => {
                let place = Place::of(key, self.text);
                attribute::give(subject, key, Value::typed(&self.as_json()?, place), builder)
            }
            Item::List => self.skip(),
        }
    }

    /// Reads an edge's graphics, and gives whether it has an arrow at its source and at its target.
    fn arrows(&mut self) -> Result<[bool; 2], Fault> {
        let mut arrows = [false; 2];
        while let Some((key, item)) = self.pair()? {
            match item {
                Item::Scalar(value) if has("arrow", key) => {
                    arrows = ["first both", "last both"].map(|ends| has(ends, &value.text));
                }
                Item::Scalar(value) if has("sourceArrow targetArrow", key) => {
                    arrows[usize::from(has("targetArrow", key))] = !has("none", &value.text);
                }
                Item::Scalar(_) => {}
                Item::List => self.skip()?,
            }
        }
        Ok(arrows)
    }

    /// Reads an option or a risk, and gives it as the only object of a JSON list.
    fn as_json(&mut self) -> Result<String, Fault> {
        let mut object = serde_json::Map::new();
        while let Some((key, item)) = self.pair()? {
            let Item::Scalar(value) = item else {
                self.skip()?;
                continue;
            };
            if !has("arcs nodes", key) {
                object.insert(key.into(), value.id().into());
            } else if let serde_json::Value::Array(members) =
                object.entry(key).or_insert_with(|| serde_json::json!([]))
            {
                members.extend((value.text != "[]").then(|| value.id().into()));
            }
        }
        Ok(serde_json::json!([object]).to_string())
    }

    /// The one value of each of `keys` in the open list, which stays unread. A key in lower case
    /// goes before one in another: the Zoo's edges may have both `source` and `Source`.
    fn look_ahead<const N: usize>(
        mut self,
        keys: [&str; N],
        owner: &str,
        place: Place,
    ) -> Result<[Scalar<'a>; N], Fault> {
        let mut found: [Option<(&str, Scalar)>; N] = [const { None }; N];
        while let Some((key, item)) = self.pair()? {
            match (item, keys.iter().position(|wanted| has(wanted, key))) {
                (Item::List, _) => self.skip()?,
                (Item::Scalar(value), Some(k)) => match &found[k] {
                    Some((earlier, _)) if *earlier == key => {
                        return Err(Fault::new(
                            value.place,
                            format!("this {owner} has a second {key}: keep one"),
                        ));
                    }
                    Some(_) if key != keys[k] => {}
                    _ => found[k] = Some((key, value)),
                },
                (Item::Scalar(_), None) => {}
            }
        }
        let lacking = keys[found.iter().position(Option::is_none).unwrap_or(0)];
        let values: Vec<Scalar> = found.into_iter().flatten().map(|(_, value)| value).collect();
        values
            .try_into()
            .map_err(|_| Fault::new(place, format!("this {owner} has no {lacking}: add it")))
    }

    /// Passes the rest of the open list.
    fn skip(&mut self) -> Result<(), Fault> {
        let depth = self.depth;
        while self.depth >= depth {
            self.pair()?;
        }
        Ok(())
    }

    /// The next key and value, or `None` at the end of the open list.
    fn pair(&mut self) -> Result<Option<(&'a str, Item<'a>)>, Fault> {
        loop {
            match self.any_pair()? {
                Some((_, Item::Scalar(value))) if value.text == LIST_START => {}
                pair => return Ok(pair),
            }
        }
    }

    fn any_pair(&mut self) -> Result<Option<(&'a str, Item<'a>)>, Fault> {
        let key = self.token()?;
        let key_place = Place::of(key, self.text);
        let fault = |why: String| Fault::new(key_place, why);
        let no_value = || fault(format!("{} has no value: add one", quoted(key)));
        match key {
            "" if self.depth == 0 => return Ok(None),
            "" => return Err(fault("the file ends early: a ] is missing".into())),
            "]" if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            _ if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {}
            _ => {
                return Err(fault(format!(
                    "{} stands where a key should: check the quotes and brackets",
                    quoted(key)
                )));
            }
        }
        let token = self.token()?;
        let place = Place::of(token, self.text);
        let item = match token {
            "" | "]" => return Err(no_value()),
            "[" if self.depth == MAX_DEPTH => return Err(Fault::too_deep(place)),
            "[" => {
                self.depth += 1;
                Item::List
            }
            // A key that has lost its value would swallow the next list's name.
            "node" | "edge" if self.rest.trim_start().starts_with('[') => {
                return Err(no_value());
            }
            _ => {
                let string = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
                let text = entities::decode(string.unwrap_or(token).into());
                Item::Scalar(Scalar { text, is_string: string.is_some(), place })
            }
        };
        Ok(Some((key, item)))
    }

    /// A bracket, a string with its quotes, or a word; empty at the end of the file.
    fn token(&mut self) -> Result<&'a str, Fault> {
        let rest = after_comments(self.rest, &["#"]);
        let length = match rest.as_bytes() {
            [b'[' | b']', ..] => 1,
            [b'"', ..] => {
                let unclosed = || {
                    Fault::new(Place::of(rest, self.text), "this quote is never closed: close it")
                };
                2 + rest[1..].find('"').ok_or_else(unclosed)?
            }
            _ => {
                rest.find(|c: char| c.is_whitespace() || "[]\"#".contains(c)).unwrap_or(rest.len())
            }
        };
        let token;
        (token, self.rest) = rest.split_at(length);
        Ok(token)
    }
}
