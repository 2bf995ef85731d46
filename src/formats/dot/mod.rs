//! Graphviz's DOT language.
//!
//! The crates that parse DOT build a tree of the whole file by unbounded recursion, and keep no
//! places in it. This reader names the line and column of any value, keeps to the limits on nesting
//! and size, and applies defaults and subgraphs as it goes, which those crates leave to the caller.

mod lexer;
mod look;
mod write;

pub(crate) use write::to_dot;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::json::attribute;
use super::{Builder, Fault, MAX_DEPTH, Place, Subject, Value};
use lexer::{Id, Lexer};
use look::Look;

/// The most attributes that one statement or one set of defaults may have.
const MAX_ATTRIBUTES: usize = 1000;

type Attributes<'a> = Vec<(Id<'a>, Id<'a>)>;

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut lexer = Lexer::new(text);
    let strict = lexer.eat_keyword("strict");
    let directed = lexer.eat_keyword("digraph");
    if !directed && !lexer.eat_keyword("graph") {
        return Err(lexer.unexpected("graph or digraph"));
    }
    if !lexer.sees("{") {
        let name = lexer.id()?;
        builder.setting("name", Value::typed(&name.text, name.place));
    }
    let (scopes, mentions, known, edges) = Default::default();
    let mut parser = Parser { lexer, builder, strict, directed, scopes, mentions, known, edges };
    parser.block(Scope::default())?;
    parser.lexer.eat(";");
    if !parser.lexer.at_end() {
        let why = "the file goes on after the graph's last }: keep one graph in each file";
        return Err(Fault::new(parser.lexer.place(), why));
    }
    for Edge { row, ends, look, has_id } in parser.edges {
        builder.follow_arrows(row, ends, look.arrows());
        builder.hide(Subject::Arc(row), look.is_invisible());
        builder.is_own &= has_id;
    }
    Ok(())
}

struct Edge {
    row: usize,
    /// In the order in which they are written.
    ends: [usize; 2],
    look: Look,
    has_id: bool,
}

/// The graph or a subgraph.
#[derive(Default)]
struct Scope<'a> {
    node_defaults: Attributes<'a>,
    edge_defaults: Attributes<'a>,
    /// Its stretches of [`Parser::mentions`]; a named subgraph can be opened again.
    members: Vec<Range<usize>>,
    /// Its closed subgraphs that have a name, which means them only within it.
    named: HashMap<String, Scope<'a>>,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    builder: &'a mut Builder,
    /// Whether two nodes have at most one edge.
    strict: bool,
    directed: bool,
    /// The open scopes, outermost first.
    scopes: Vec<Scope<'a>>,
    /// Each mention of a node inside a subgraph, in order.
    mentions: Vec<u32>,
    /// The edges that a later statement can name again, by their ends and key.
    known: HashMap<([usize; 2], String), usize>,
    edges: Vec<Edge>,
}

impl<'a> Parser<'a> {
    /// Reads `{ statements }` in `scope`.
    fn block(&mut self, scope: Scope<'a>) -> Result<Scope<'a>, Fault> {
        if self.scopes.len() == MAX_DEPTH {
            return Err(Fault::too_deep(self.lexer.place()));
        }
        self.lexer.expect("{")?;
        self.scopes.push(scope);
        let first = self.mentions.len();
        while !self.lexer.eat("}") {
            if !self.lexer.eat(";") {
                self.statement()?;
            }
        }
        let mut scope = self.scopes.pop().unwrap_or_default();
        scope.members.push(first..self.mentions.len());
        Ok(scope)
    }

    fn statement(&mut self) -> Result<(), Fault> {
        let mut ahead = self.lexer;
        if self.lexer.eat_keyword("graph") {
            self.attributes()?.iter().try_for_each(|(key, value)| self.setting(key, value))?;
        } else if self.lexer.eat_keyword("node") {
            self.defaults(|scope| &mut scope.node_defaults)?;
        } else if self.lexer.eat_keyword("edge") {
            self.defaults(|scope| &mut scope.edge_defaults)?;
        } else if let Some(key) = (!ahead.sees("{")).then(|| ahead.id()).transpose()?
            && ahead.eat("=")
        {
            self.setting(&key, &ahead.id()?)?;
            self.lexer = ahead;
        } else {
            self.chain()?;
        }
        Ok(())
    }

    fn setting(&mut self, key: &Id, value: &Id) -> Result<(), Fault> {
        // A label of several lines is a caption, and a worse name than the graph's own.
        let is_caption =
            key.text == "label" && value.text.contains('\n') && self.builder.name.is_some();
        if self.scopes.len() > 1 || is_caption {
            return Ok(());
        }
        // batnet writes the sources as a JSON list, and gives every edge an id.
        self.builder.is_own |= key.text == "sources" && value.text.starts_with("[\"");
        attribute::give_graph(&key.text, Value::typed(&value.text, value.place), self.builder)
    }

    fn defaults(
        &mut self,
        which: for<'s> fn(&'s mut Scope<'a>) -> &'s mut Attributes<'a>,
    ) -> Result<(), Fault> {
        let (attributes, innermost) = (self.attributes()?, self.scopes.len() - 1);
        let defaults = which(&mut self.scopes[innermost]);
        for (key, value) in attributes {
            self.builder.expand(defaults.len() + 64, key.place)?;
            defaults.retain(|(known, _)| known.text != key.text);
            push_attribute(defaults, key, value)?;
        }
        Ok(())
    }

    /// Reads a statement of nodes, subgraphs and the edges between them.
    fn chain(&mut self) -> Result<(), Fault> {
        let (place, is_subgraph) = (self.lexer.place(), self.sees_subgraph());
        let mut groups = vec![self.group(false)?];
        while self.eat_edge()? {
            self.builder.expand(64, place)?;
            groups.push(self.group(true)?);
        }
        let attributes = self.attributes()?;
        if let ([nodes], false) = (&groups[..], is_subgraph) {
            for &node in nodes {
                self.builder
                    .expand(if nodes.len() > 1 { weight(&attributes) } else { 0 }, place)?;
                describe(node, &attributes, self.builder)?;
            }
        }
        let mut repeated = 0;
        for pair in groups.windows(2).filter(|pair| !pair[1].is_empty()) {
            for ends in pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| [from, to])) {
                self.builder.expand(repeated, place)?;
                self.edge(ends, &attributes, place)?;
                repeated = weight(&attributes) + 16;
            }
        }
        Ok(())
    }

    fn eat_edge(&mut self) -> Result<bool, Fault> {
        let (right, wrong, kind) =
            if self.directed { ("->", "--", "digraph") } else { ("--", "->", "graph") };
        if self.lexer.sees(wrong) {
            return Err(Fault::new(
                self.lexer.place(),
                format!("a {kind} has no {wrong}: write {right}"),
            ));
        }
        Ok(self.lexer.eat(right))
    }

    fn sees_subgraph(&self) -> bool {
        self.lexer.sees("{") || { self.lexer }.eat_keyword("subgraph")
    }

    /// The nodes of a subgraph, or of a list like `a, b:port`.
    fn group(&mut self, after_edge: bool) -> Result<Vec<usize>, Fault> {
        if self.sees_subgraph() {
            return self.subgraph(after_edge);
        }
        let mut nodes = Vec::new();
        loop {
            nodes.push(self.node()?);
            while self.lexer.eat(":") {
                self.lexer.id()?;
            }
            if !self.lexer.eat(",") {
                return Ok(nodes);
            }
            self.builder.expand(16, self.lexer.place())?;
        }
    }

    /// Reads a subgraph, and gives its nodes if an edge needs them.
    fn subgraph(&mut self, after_edge: bool) -> Result<Vec<usize>, Fault> {
        let place = self.lexer.place();
        let is_named = self.lexer.eat_keyword("subgraph") && !self.lexer.sees("{");
        let name = is_named.then(|| self.lexer.id()).transpose()?;
        let parent = self.scopes.len() - 1;
        let known = name.as_ref().and_then(|name| self.scopes[parent].named.remove(&*name.text));
        let mut scope = known.unwrap_or_default();
        if !is_named || self.lexer.sees("{") {
            scope = self.block(scope)?;
        }
        let mut nodes = Vec::new();
        if after_edge || self.lexer.sees("--") || self.lexer.sees("->") {
            let mut seen = HashSet::new();
            for stretch in &scope.members {
                self.builder.expand(8 * (stretch.len() + 1), place)?;
                let members = self.mentions[stretch.clone()].iter();
                nodes.extend(members.filter(|&&node| seen.insert(node)).map(|&node| node as usize));
            }
        }
        if let Some(name) = name {
            self.builder.expand(192, place)?;
            self.scopes[parent].named.insert(name.text.into(), scope);
        }
        Ok(nodes)
    }

    fn node(&mut self) -> Result<usize, Fault> {
        let id = self.lexer.id()?;
        let node = match self.builder.find(&id.text) {
            Some(node) => node,
            None => {
                let node = self.builder.node(&id.text, id.place)?;
                for scope in &self.scopes {
                    self.builder.expand(weight(&scope.node_defaults), id.place)?;
                    describe(node, &scope.node_defaults, self.builder)?;
                }
                node
            }
        };
        if self.scopes.len() > 1 {
            self.mentions.push(node as u32);
        }
        Ok(node)
    }

    fn edge(&mut self, ends: [usize; 2], own: &Attributes, place: Place) -> Result<(), Fault> {
        let key = own.iter().find(|(key, _)| key.text == "key").map(|(_, value)| &*value.text);
        let pair = if self.directed { ends } else { [ends[0].min(ends[1]), ends[0].max(ends[1])] };
        let index = match if self.strict { Some("") } else { key } {
            Some(key) => *self.known.entry((pair, key.into())).or_insert(self.edges.len()),
            None => self.edges.len(),
        };
        if index < self.edges.len() {
            let what = "edges that repeat are merged, as a strict graph or their key asks";
            self.builder.warn(Place::File, what);
        } else {
            let row = self.builder.arc(ends, self.directed, place)?;
            self.edges.push(Edge { row, ends, look: Look::new(self.directed), has_id: false });
            for scope in &self.scopes {
                self.builder.expand(weight(&scope.edge_defaults), place)?;
                self.edges[index].give(&scope.edge_defaults, self.builder)?;
            }
        }
        self.edges[index].give(own, self.builder)
    }

    /// Reads any number of `[key=value, ...]`.
    fn attributes(&mut self) -> Result<Attributes<'a>, Fault> {
        let mut attributes = Vec::new();
        while self.lexer.eat("[") {
            while !self.lexer.eat("]") {
                let key = self.lexer.id()?;
                self.lexer.expect("=")?;
                push_attribute(&mut attributes, key, self.lexer.id()?)?;
                let _ = self.lexer.eat(",") || self.lexer.eat(";");
            }
        }
        Ok(attributes)
    }
}

fn push_attribute<'a>(list: &mut Attributes<'a>, key: Id<'a>, value: Id<'a>) -> Result<(), Fault> {
    if list.len() == MAX_ATTRIBUTES {
        return Err(Fault::limit(
            key.place,
            "this is past the limit of 1,000 attributes: remove the unused ones",
        ));
    }
    list.push((key, value));
    Ok(())
}

/// About how many bytes writing `attributes` out again would take.
fn weight(attributes: &Attributes) -> usize {
    attributes.iter().map(|(key, value)| key.text.len() + value.text.len() + 2).sum()
}

fn describe(node: usize, attributes: &Attributes, builder: &mut Builder) -> Result<(), Fault> {
    for (key, value) in attributes.iter().filter(|(_, value)| !value.is_own_name) {
        let value = Value::typed(&value.text, value.place);
        match &*key.text {
            "style" => builder.hide(Subject::Node(node), look::is_invisible_style(value.text)),
            key => attribute::give(Subject::Node(node), key, value, builder)?,
        }
    }
    Ok(())
}

impl Edge {
    fn give(&mut self, attributes: &Attributes, builder: &mut Builder) -> Result<(), Fault> {
        for (key, value) in attributes.iter().filter(|(key, _)| key.text != "key") {
            let value = Value::typed(&value.text, value.place);
            self.has_id |= key.text == "id";
            self.look.take(&key.text, value)?;
            attribute::give(Subject::Arc(self.row), &key.text, value, builder)?;
        }
        Ok(())
    }
}
