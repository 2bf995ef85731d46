//! GraphML, with nested graphs flattened and yEd's labels, positions and arrows.

mod xml;

use std::borrow::Cow;
use std::collections::HashMap;

use crate::network::text::quoted;

use super::json::attribute;
use super::words::has;
use super::{Builder, Fault, Place, Subject, Value, number};
use xml::{Tag, Xml};

/// The most keys that a file may declare.
const MAX_KEYS: usize = 10_000;

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut parser = Parser {
        xml: Xml::new(text),
        builder,
        keys: Default::default(),
        defaults: Default::default(),
    };
    let root = parser.xml.child(parser.builder)?;
    if root.is_none_or(|root| root.name() != "graphml") {
        let why = "this is not GraphML, which starts with <graphml>: export the network as GraphML, GML or CSV";
        return Err(Fault::new(Place::File, why));
    }
    let mut has_graph = false;
    let second =
        |tag: Tag| Fault::new(tag.place, "the file holds a second graph: keep one in each file");
    while let Some(tag) = parser.xml.child(parser.builder)? {
        match tag.name().as_str() {
            "key" if has_graph => {
                return Err(Fault::new(
                    tag.place,
                    "this key comes after the graph: move it before",
                ));
            }
            "key" => parser.key(&tag)?,
            "graph" if has_graph => return Err(second(tag)),
            "graph" => {
                has_graph = true;
                parser.apply_defaults(Owner::Graph, tag.place)?;
                parser.graph(&tag, None)?;
            }
            _ => drop(parser.xml.close(parser.builder)?),
        }
    }
    match parser.xml.child(parser.builder)? {
        Some(tag) => Err(second(tag)),
        None => builder.require_declared(),
    }
}

/// What a value belongs to.
#[derive(Clone, Copy)]
enum Owner {
    Graph,
    Node(usize),
    /// With its row and its ends.
    Edge(usize, [usize; 2]),
}

/// The values of a key's `for`, in the order of [`Owner::domain`].
const DOMAINS: [&str; 3] = ["graph", "node", "edge"];

impl Owner {
    fn domain(self) -> usize {
        match self {
            Self::Graph => 0,
            Self::Node(_) => 1,
            Self::Edge(..) => 2,
        }
    }
}

#[derive(Clone)]
struct Key {
    name: String,
    is_number: bool,
}

impl Key {
    fn give(
        &self,
        owner: Owner,
        text: &str,
        place: Place,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        let text = text.trim();
        let value =
            if self.is_number { Value::number(text, place) } else { Value::typed(text, place) };
        match owner {
            Owner::Graph => attribute::give_graph(&self.name, value, builder),
            Owner::Node(node) => attribute::give(Subject::Node(node), &self.name, value, builder),
            Owner::Edge(row, _) => attribute::give(Subject::Arc(row), &self.name, value, builder),
        }
    }
}

struct Parser<'a> {
    xml: Xml<'a>,
    builder: &'a mut Builder,
    /// For each domain, its keys by id.
    keys: [HashMap<String, Key>; 3],
    /// For each domain, the keys that have a default, with it.
    defaults: [Vec<(Key, String, Place)>; 3],
}

impl Parser<'_> {
    fn key(&mut self, tag: &Tag) -> Result<(), Fault> {
        let [id, name, kind, domain] =
            self.xml.attributes(tag, ["id", "attr.name", "attr.type", "for"], self.builder)?;
        let id = required(id, "id", tag)?;
        let name = name.as_deref().unwrap_or(&id).trim().chars().take(200).collect();
        let key =
            Key { name, is_number: kind.is_some_and(|kind| has("int long float double", &kind)) };
        let mut default = None;
        while let Some(child) = self.xml.child(self.builder)? {
            let text = self.xml.close(self.builder)?;
            if child.name() == "default" {
                default = Some((key.clone(), text, child.place));
            }
        }
        let applies = |d: &usize| {
            domain.as_deref().is_none_or(|own| has("all", own) || has(DOMAINS[*d], own))
        };
        for d in (0..DOMAINS.len()).filter(applies) {
            if self.keys[d]
                .insert(id.to_string(), key.clone())
                .is_some_and(|other| other.name != key.name)
            {
                return Err(Fault::new(
                    tag.place,
                    format!("the key id {} is used twice: give each its own", quoted(&id)),
                ));
            }
            self.defaults[d].extend(default.clone());
            if self.keys[d].len().max(self.defaults[d].len()) > MAX_KEYS {
                return Err(Fault::limit(
                    tag.place,
                    "the file is past the limit of 10,000 keys: remove the unused ones",
                ));
            }
        }
        Ok(())
    }

    /// `outer` says whether the enclosing graph, if there is one, is directed.
    fn graph(&mut self, tag: &Tag, outer: Option<bool>) -> Result<(), Fault> {
        let [default] = self.xml.attributes(tag, ["edgedefault"], self.builder)?;
        let stated = default.map(|text| Value::typed(&text, tag.place).direction()).transpose()?;
        let directed = stated.or(outer).unwrap_or_else(|| {
            self.builder.warn(tag.place, "the graph has no edgedefault, so arcs are two-way");
            false
        });
        while let Some(child) = self.xml.child(self.builder)? {
            match child.name().as_str() {
                "node" => self.node(&child, directed)?,
                "edge" => self.edge(&child, directed)?,
                "data" if outer.is_none() => self.data(&child, Owner::Graph)?,
                _ => self.skip(&child)?,
            }
        }
        Ok(())
    }

    fn node(&mut self, tag: &Tag, directed: bool) -> Result<(), Fault> {
        let [id] = self.xml.attributes(tag, ["id"], self.builder)?;
        let owner = Owner::Node(self.builder.declare(required(id, "id", tag)?.trim(), tag.place)?);
        self.apply_defaults(owner, tag.place)?;
        while let Some(child) = self.xml.child(self.builder)? {
            match child.name().as_str() {
                "data" => self.data(&child, owner)?,
                "graph" => self.graph(&child, Some(directed))?,
                _ => self.skip(&child)?,
            }
        }
        Ok(())
    }

    fn edge(&mut self, tag: &Tag, directed: bool) -> Result<(), Fault> {
        let [from, to, id, own] =
            self.xml.attributes(tag, ["source", "target", "id", "directed"], self.builder)?;
        let (from, to) = (required(from, "source", tag)?, required(to, "target", tag)?);
        let ends =
            [self.builder.node(from.trim(), tag.place)?, self.builder.node(to.trim(), tag.place)?];
        let directed = own.map_or(Ok(directed), |own| Value::typed(&own, tag.place).direction())?;
        let row = self.builder.arc(ends, directed, tag.place)?;
        self.apply_defaults(Owner::Edge(row, ends), tag.place)?;
        if let Some(id) = id {
            self.builder.set(Subject::Arc(row), "id", Value::typed(&id, tag.place));
        }
        while let Some(child) = self.xml.child(self.builder)? {
            match child.name().as_str() {
                "data" => self.data(&child, Owner::Edge(row, ends))?,
                _ => self.skip(&child)?,
            }
        }
        Ok(())
    }

    fn apply_defaults(&mut self, owner: Owner, place: Place) -> Result<(), Fault> {
        for (key, text, written) in &self.defaults[owner.domain()] {
            self.builder.expand(text.len() + 8, place)?;
            key.give(owner, text, *written, self.builder)?;
        }
        Ok(())
    }

    fn data(&mut self, tag: &Tag, owner: Owner) -> Result<(), Fault> {
        let [id] = self.xml.attributes(tag, ["key"], self.builder)?;
        let id = required(id, "key", tag)?;
        let mut text = String::new();
        while let Some(child) = self.xml.child_after(&mut text, self.builder)? {
            self.drawing(&child, owner)?;
        }
        // Some writers skip the declarations and use the name as the id.
        let undeclared = || Key { name: id.to_string(), is_number: false };
        let mut declared =
            self.keys[owner.domain()..].iter().chain(&self.keys).filter_map(|keys| keys.get(&*id));
        let key = declared.next().map_or_else(|| Cow::Owned(undeclared()), Cow::Borrowed);
        key.give(owner, &text, tag.place, self.builder)
    }

    /// Looks through yEd's drawing for an edge's arrows, and for a node's label and its box, where y
    /// grows downwards.
    fn drawing(&mut self, tag: &Tag, owner: Owner) -> Result<(), Fault> {
        let name = tag.name();
        if let (Owner::Edge(row, ends), "arrows") = (owner, name.as_str()) {
            let arrows = self.xml.attributes(tag, ["source", "target"], self.builder)?;
            let arrows = arrows.map(|arrow| arrow.is_some_and(|shape| !has("none", &shape)));
            self.builder.follow_arrows(row, ends, arrows);
        }
        if let (Owner::Node(node), "nodelabel") = (owner, name.as_str()) {
            let label = self.xml.close(self.builder)?;
            self.builder.set(Subject::Node(node), "name", Value::typed(label.trim(), tag.place));
            return Ok(());
        }
        if let (Owner::Node(node), "geometry") = (owner, name.as_str()) {
            let sides = self.xml.attributes(tag, ["x", "y", "width", "height"], self.builder)?;
            if let [Some(x), Some(y), width, height] = sides.map(|side| number::coordinate(&side?))
            {
                let half = |side: Option<f64>| side.unwrap_or(0.0) / 2.0;
                self.builder.locate(node, x + half(width), -y - half(height));
            }
        }
        while let Some(child) = self.xml.child(self.builder)? {
            self.drawing(&child, owner)?;
        }
        Ok(())
    }

    /// Passes an element, unless that would lose a part of the network.
    fn skip(&mut self, tag: &Tag) -> Result<(), Fault> {
        let why = match tag.name().as_str() {
            "hyperedge" => "a hyperedge is not an arc: replace it by a node and edges",
            "locator" => "this part of the graph is in another file: copy it in",
            "graph" | "node" | "edge" => {
                "this element is inside one that cannot hold it: move it out"
            }
            _ => return self.xml.close(self.builder).map(drop),
        };
        Err(Fault::new(tag.place, why))
    }
}

fn required<'t>(value: Option<Cow<'t, str>>, name: &str, tag: &Tag) -> Result<Cow<'t, str>, Fault> {
    value.ok_or_else(|| Fault::new(tag.place, format!("this {} has no {name}: add it", tag.name())))
}
