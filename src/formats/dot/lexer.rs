//! DOT's tokens.

use std::borrow::Cow;

use crate::formats::format::after_comments;
use crate::formats::{Fault, Place, entities, number};
use crate::network::text::quoted;

/// A name or a value.
#[derive(Clone)]
pub(super) struct Id<'a> {
    pub(super) text: Cow<'a, str>,
    /// Whether it is `"\N"`, which stands for the node's own name.
    pub(super) is_own_name: bool,
    pub(super) place: Place,
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    /// From the start of the next token.
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut lexer = Self { text, rest: text };
        lexer.advance(0);
        lexer
    }

    pub(super) fn place(&self) -> Place {
        Place::of(self.rest, self.text)
    }

    pub(super) fn at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub(super) fn sees(&self, symbol: &str) -> bool {
        self.rest.starts_with(symbol)
    }

    /// Passes `symbol` if it is next.
    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        self.sees(symbol) && !self.advance(symbol.len()).is_empty()
    }

    /// Passes `keyword`, in any case, if it is next.
    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        let is_next =
            self.rest.get(..keyword.len()).is_some_and(|word| word.eq_ignore_ascii_case(keyword))
                && !self.rest[keyword.len()..].starts_with(is_letter);
        is_next && self.eat(&self.rest[..keyword.len()])
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<(), Fault> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(symbol)) }
    }

    pub(super) fn unexpected(&self, expected: &str) -> Fault {
        let found =
            self.rest.split_whitespace().next().map_or("the end of the file".into(), quoted);
        let mend = "check the brackets, and put names with signs or spaces in quotes";
        Fault::new(self.place(), format!("{found} stands where {expected} should: {mend}"))
    }

    pub(super) fn id(&mut self) -> Result<Id<'a>, Fault> {
        let (place, is_own_name) = (self.place(), self.sees("\"\\N\""));
        let text = if self.sees("\"") {
            let mut text = self.string()?;
            while self.eat("+") {
                text.to_mut().push_str(&self.string()?);
            }
            entities::decode(text)
        } else if self.sees("<") {
            entities::decode(self.html()?.into())
        } else {
            self.word()?.into()
        };
        Ok(Id { text, is_own_name, place })
    }

    /// A bare name or a numeral; the latter may have an exponent, as Python's writers give it.
    fn word(&mut self) -> Result<&'a str, Fault> {
        let is_numeral =
            self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
        let mut previous = 'e';
        let end = self.rest.find(|c: char| {
            let signs_exponent =
                matches!((std::mem::replace(&mut previous, c), c), ('e' | 'E', '-' | '+'));
            !(is_letter(c) || (is_numeral && (c == '.' || signs_exponent)))
        });
        let word = &self.rest[..end.unwrap_or(self.rest.len())];
        if word.is_empty() || (is_numeral && !number::is_literal(word)) {
            return Err(self.unexpected("a name"));
        }
        Ok(self.advance(word.len()))
    }

    fn string(&mut self) -> Result<Cow<'a, str>, Fault> {
        let mut escaped = false;
        let inside = self.rest.strip_prefix('"').ok_or_else(|| self.unexpected("a string"))?;
        let end = inside.find(|c| {
            let is_end = c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            is_end
        });
        let end =
            end.ok_or_else(|| Fault::new(self.place(), "this quote is never closed: close it"))?;
        self.advance(end + 2);
        Ok(unescape(&inside[..end]))
    }

    /// The text of an HTML string, without its tags.
    fn html(&mut self) -> Result<String, Fault> {
        let (mut depth, mut text) = (0usize, String::new());
        for (offset, c) in self.rest.char_indices() {
            match c {
                '<' => depth += 1,
                '>' if depth == 1 => {
                    self.advance(offset + 1);
                    return Ok(text.trim().into());
                }
                '>' => depth -= 1,
                _ if depth == 1 => text.push(c),
                _ => {}
            }
        }
        Err(Fault::new(self.place(), "this < is never closed: close it"))
    }

    /// Takes `length` bytes, and passes the comments after them.
    fn advance(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = after_comments(rest, &["//", "/*", "#"]);
        token
    }
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || c.is_whitespace())
}

fn unescape(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return raw.into();
    }
    let (mut text, mut chars) = (String::new(), raw.chars());
    while let Some(c) = chars.next() {
        match (c, (c == '\\').then(|| chars.next()).flatten()) {
            (_, None) => text.push(c),
            (_, Some('\n')) => {}
            (_, Some('n' | 'l' | 'r')) => text.push('\n'),
            (_, Some(next @ ('"' | '\\'))) => text.push(next),
            (_, Some(next)) => text.extend([c, next]),
        }
    }
    text.into()
}
