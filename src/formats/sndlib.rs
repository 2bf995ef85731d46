//! SNDlib's native network format.

use crate::network::Cost;
use crate::network::text::quoted;

use super::format::after_comments;
use super::role::Role;
use super::{Builder, Fault, MAX_DEPTH, Place, Subject, Value, number};

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut parser = Parser { text, rest: text };
    parser.header(builder)?;
    loop {
        let section = parser.token();
        if section.is_empty() {
            return builder.require_declared();
        }
        parser.expect("(")?;
        match section.to_ascii_uppercase().as_str() {
            "NODES" => parser.nodes(builder)?,
            "LINKS" => parser.links(builder)?,
            "META" => parser.skip_free_text(),
            _ => parser.skip()?,
        }
    }
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn header(&mut self, builder: &mut Builder) -> Result<(), Fault> {
        let name = self.text.lines().take(5).find_map(|line| line.strip_prefix("# network "));
        builder.setting("name", Value::typed(name.unwrap_or_default().trim(), Place::File));
        let mut ahead = *self;
        if ahead.token().starts_with('?') {
            let (line, rest) =
                ahead.rest.split_at(ahead.rest.find('\n').unwrap_or(ahead.rest.len()));
            if line.contains("model") || line.contains("solution") {
                return Err(
                    self.fault(line, "this is a model or a solution: open the network's file")
                );
            }
            self.rest = rest;
        }
        Ok(())
    }

    /// Lines of `id [( x y )]`.
    fn nodes(&mut self, builder: &mut Builder) -> Result<(), Fault> {
        let mut located = Vec::new();
        while let Some(id) = self.entry()? {
            let node = builder.declare(id, Place::of(id, self.text))?;
            if { *self }.token() == "(" {
                self.token();
                let (x, y) = (self.number("a coordinate")?, self.number("a coordinate")?);
                self.expect(")")?;
                builder.locate(node, x.0, y.0);
                located.push((node, x, y));
            }
        }
        // Some networks are drawn on a plane: their numbers are too large for degrees, or whole.
        let on_globe = located.iter().all(|(_, x, y)| x.0.abs() <= 180.0 && y.0.abs() <= 90.0)
            && located.iter().any(|(_, x, y)| x.0.fract() != 0.0 || y.0.fract() != 0.0);
        for (node, x, y) in located.into_iter().filter(|_| on_globe) {
            for (role, (_, text)) in [(Role::Longitude, x), (Role::Latitude, y)] {
                builder.set_as(
                    Subject::Node(node),
                    role,
                    role.name(),
                    Value::number(text, Place::File),
                );
            }
        }
        Ok(())
    }

    /// Lines of `id ( from to ) capacity its_cost routing_cost setup_cost ( {capacity cost} )`.
    fn links(&mut self, builder: &mut Builder) -> Result<(), Fault> {
        while let Some(id) = self.entry()? {
            let place = Place::of(id, self.text);
            self.expect("(")?;
            let ends = [self.end(builder)?, self.end(builder)?];
            self.expect(")")?;
            for what in ["the capacity", "the capacity's cost", "the routing cost"] {
                self.number(what)?;
            }
            let setup = self.cost()?;
            self.expect("(")?;
            let mut cheapest: Option<Cost> = None;
            while self.entry()?.is_some() {
                let cost = self.cost()?;
                cheapest = Some(cheapest.map_or(cost, |known| known.min(cost)));
            }
            let arc = Subject::Arc(builder.arc(ends, false, place)?);
            builder.set_as(arc, Role::Id, "id", Value::typed(id, place));
            let cost = (setup + cheapest.unwrap_or_default()).to_string();
            builder.set_as(arc, Role::Cost, "cost", Value::number(&cost, place));
        }
        let note =
            "an arc costs its set-up plus its cheapest module; capacities and demands are not used";
        builder.warn(Place::File, note);
        Ok(())
    }

    fn end(&mut self, builder: &mut Builder) -> Result<usize, Fault> {
        match self.token() {
            token @ ("" | "(" | ")") => Err(self.unexpected(token, "a node")),
            id => builder.node(id, Place::of(id, self.text)),
        }
    }

    /// The first word of the next entry, or `None` after the closing bracket.
    fn entry(&mut self) -> Result<Option<&'a str>, Fault> {
        match self.token() {
            ")" => Ok(None),
            token @ ("" | "(") => Err(self.unexpected(token, "an entry or )")),
            word => Ok(Some(word)),
        }
    }

    /// A number, and its text.
    fn number(&mut self, what: &str) -> Result<(f64, &'a str), Fault> {
        let token = self.token();
        Ok((number::coordinate(token).ok_or_else(|| self.unexpected(token, what))?, token))
    }

    fn cost(&mut self) -> Result<Cost, Fault> {
        let (_, token) = self.number("a cost")?;
        token.parse().map_err(|why| self.fault(token, why))
    }

    fn expect(&mut self, bracket: &str) -> Result<(), Fault> {
        let token = self.token();
        if token == bracket { Ok(()) } else { Err(self.unexpected(token, bracket)) }
    }

    /// Passes the rest of a section.
    fn skip(&mut self) -> Result<(), Fault> {
        let mut depth = 1;
        while depth > 0 {
            match self.token() {
                token @ "" => return Err(self.unexpected(token, ")")),
                token @ "(" if depth == MAX_DEPTH => {
                    return Err(Fault::too_deep(Place::of(token, self.text)));
                }
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// Passes a section whose lines may hold any brackets, up to one that holds only `)`.
    fn skip_free_text(&mut self) {
        for line in self.rest.split_inclusive('\n') {
            self.rest = &self.rest[line.len()..];
            if line.trim() == ")" {
                break;
            }
        }
    }

    /// A bracket or a word; empty at the end of the file.
    fn token(&mut self) -> &'a str {
        self.rest = after_comments(self.rest, &["#"]);
        let end = self.rest.find(|c: char| c.is_whitespace() || c == '(' || c == ')');
        let token;
        (token, self.rest) = self.rest.split_at(end.map_or(self.rest.len(), |end| end.max(1)));
        token
    }

    fn unexpected(&self, token: &str, expected: &str) -> Fault {
        let found = if token.is_empty() { "the end of the file".into() } else { quoted(token) };
        self.fault(
            token,
            format!(
                "{found} stands where {expected} should: check this entry's fields and brackets"
            ),
        )
    }

    fn fault(&self, token: &str, why: impl ToString) -> Fault {
        Fault::new(Place::of(token, self.text), why)
    }
}
