//! The walkthrough for people: plain text or Markdown.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::cli::report::table::table;
use crate::lessons::{Level, Problem, Walkthrough, count, wrapped};
use crate::network::text::printable;
use crate::network::{Network, Pin};

/// Tables are laid out this many rows at a time, so that memory stays bounded.
const PAGE: usize = 10_000;
/// Where plain text wraps.
const WIDTH: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Plain,
    Markdown,
}

/// Writes at most `most` rows of each level.
pub(super) fn write(
    out: &mut dyn Write,
    walkthrough: &Walkthrough,
    markup: Markup,
    most: usize,
) -> io::Result<()> {
    let (problem, network) = (&walkthrough.problem, walkthrough.problem.network());
    let mut page = Page { out, markup };
    let name = network.name.as_deref().unwrap_or("a network");
    page.heading("#", &format!("Stepwise BAT on {name}, budget {}", problem.budget()))?;
    page.arcs(network)?;
    page.paragraph("", &legend(network))?;
    page.paragraph("STEP 0", &walkthrough.opening)?;
    for level in &walkthrough.levels {
        page.level(problem, level, most)?;
    }
    page.heading("##", "Result")?;
    page.paragraph("", &format!("Halted: {}. {}", walkthrough.halt.reason(), walkthrough.closing))
}

fn legend(network: &Network) -> String {
    let pinned = network.arcs.iter().any(|arc| arc.pin.is_some());
    format!(
        "S lists the positions of the arcs to build, and X = B(S) is its binary form. C(X) is its \
         cost and R(X) its reliability. X* is the best feasible (connected and affordable) vector \
         so far.{}",
        if pinned {
            " S leaves out pinned arcs; those pinned in count in C(X) and R(X)."
        } else {
            ""
        }
    )
}

/// Blocks of text with an empty line between them.
struct Page<'a> {
    out: &'a mut dyn Write,
    markup: Markup,
}

impl Page<'_> {
    fn arcs(&mut self, network: &Network) -> io::Result<()> {
        let headings = ["#", "arc", "from", "to", "probability", "cost", "note"];
        let rows = network.arcs.iter().zip(1..).map(|(arc, position): (_, usize)| {
            let pin = arc.pin.map(|pin| if pin == Pin::In { "pinned in" } else { "pinned out" });
            let notes: Vec<&str> =
                arc.directed.then_some("one-way").into_iter().chain(pin).collect();
            vec![
                position.to_string(),
                arc.id.clone(),
                network.nodes[arc.from].name().into(),
                network.nodes[arc.to].name().into(),
                arc.probability.to_string(),
                arc.cost.to_string(),
                notes.join(", "),
            ]
        });
        let noted = network.arcs.iter().any(|arc| arc.directed || arc.pin.is_some());
        let shown = headings.len() - usize::from(!noted);
        self.table(&"><<<>><"[..shown], &headings[..shown], rows)?;
        let names = |nodes: &[usize]| -> String {
            nodes.iter().map(|&node| network.nodes[node].name()).collect::<Vec<_>>().join(", ")
        };
        let (sources, sinks) = (names(&network.sources), names(&network.sink_nodes()));
        self.paragraph("", &format!("The supply is at {sources} and must reach {sinks}."))
    }

    fn level(&mut self, problem: &Problem, level: &Level, most: usize) -> io::Result<()> {
        self.heading("##", &format!("Level d = {}", level.d))?;
        let columns = level.columns();
        let align: String = columns.iter().map(|c| if c.numeric { '>' } else { '<' }).collect();
        let headings: Vec<&str> = columns.iter().map(|column| column.heading).collect();
        let rows = level.trials(problem).take(most).map(|trial| level.cells(problem, &trial));
        self.table(&align, &headings, rows)?;
        if level.vectors > most as u64 {
            let (shown, all) = (count(most as u64), count(level.vectors));
            self.paragraph("", &format!("Rows shown: the first {shown} of {all}."))?;
        }
        let counts: Vec<String> = (level.verdicts.iter().filter(|(_, vectors)| *vectors > 0))
            .map(|&(verdict, vectors)| format!("{} {}", count(vectors), verdict.label()))
            .collect();
        self.paragraph("STEP 1", &format!("The verdicts: {}.", counts.join(", ")))?;
        level.steps.iter().try_for_each(|(step, why)| self.paragraph(&format!("STEP {step}"), why))
    }

    /// `rank` is the heading's mark in Markdown. The title, `#`, is the first block.
    fn heading(&mut self, rank: &str, text: &str) -> io::Result<()> {
        let (gap, rule) = if rank == "#" { ("", "=") } else { ("\n", "-") };
        match self.markup {
            Markup::Markdown => writeln!(self.out, "{gap}{rank} {}", escaped(text)),
            Markup::Plain => {
                let text = printable(text);
                writeln!(self.out, "{gap}{text}\n{}", rule.repeat(text.width().min(WIDTH)))
            }
        }
    }

    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()> {
        match (self.markup, label) {
            (Markup::Markdown, "") => writeln!(self.out, "\n{}", escaped(text)),
            (Markup::Markdown, _) => writeln!(self.out, "\n**{label}.** {}", escaped(text)),
            (Markup::Plain, "") => writeln!(self.out, "\n{}", hanging("", text)),
            (Markup::Plain, _) => writeln!(self.out, "\n{}", hanging(&format!("{label}  "), text)),
        }
    }

    /// Writes nothing if there are no rows.
    fn table(
        &mut self,
        align: &str,
        headings: &[&str],
        rows: impl Iterator<Item = Vec<String>>,
    ) -> io::Result<()> {
        let headings: Vec<String> = headings.iter().map(ToString::to_string).collect();
        let mut rows = rows.peekable();
        while rows.peek().is_some() {
            let page = std::iter::once(headings.clone());
            if self.markup == Markup::Plain {
                let page: Vec<_> = page.chain(rows.by_ref().take(PAGE)).collect();
                write!(self.out, "\n{}", table(align, &page))?;
                continue;
            }
            let rule = align.chars().map(|side| if side == '>' { "---:" } else { "---" }.into());
            writeln!(self.out)?;
            for row in page.chain([rule.collect()]).chain(rows.by_ref()) {
                let cells: Vec<String> = row.iter().take(align.len()).map(|c| escaped(c)).collect();
                writeln!(self.out, "| {} |", cells.join(" | "))?;
            }
        }
        Ok(())
    }
}

/// `text` with nothing left that Markdown would take for markup. An underscore inside a word,
/// as in m_min, is none.
fn escaped(text: &str) -> String {
    let characters: Vec<char> = printable(text).chars().collect();
    let in_word = |at: Option<usize>| {
        at.and_then(|at| characters.get(at)).is_some_and(|c| c.is_alphanumeric())
    };
    let mut safe = String::new();
    for (at, &c) in characters.iter().enumerate() {
        let loose_underscore = c == '_' && !(in_word(at.checked_sub(1)) && in_word(Some(at + 1)));
        if loose_underscore || "\\`*[]<>|&~$".contains(c) {
            safe.push('\\');
        }
        safe.push(c);
    }
    safe
}

/// `text` after `label`, in lines that are indented to match.
fn hanging(label: &str, text: &str) -> String {
    let lines = wrapped(&printable(text), WIDTH - label.len());
    format!("{label}{}", lines.join(&format!("\n{}", " ".repeat(label.len()))))
}
