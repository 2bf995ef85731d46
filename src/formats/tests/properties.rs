use std::collections::HashSet;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::network::testing::{awkward, seeded};
use crate::network::{ComponentOption, Cost, Objective, Pin, Probability, Risk};

use super::*;

/// Pieces of every format's syntax, and of what spreadsheets and terminals act on.
const PIECES: &[&str] = &[
    "a", "1", "0", ".0", "é", "水", " ", "\t", "\n", "\r", "\0", "\x1b[1m", "\u{feff}", "\u{a0}",
    ",", ";", "|", ":", "\"", "'", "\\", "\\N", "\\n", "=", "+", "-", "--", "->", "@", "#", "%",
    "//", "/*", "&", "&amp;", "&#10;", "<", ">", "[", "]", "{", "}", "(", ")", "from", "to", "all",
    "NaN", "#batnet", "#N/A", "node", "1e999", "None", "–", "_", "Total", "budget", "[\"a\"]",
];

fn hostile() -> impl Strategy<Value = String> {
    prop::collection::vec(select(PIECES), 1..4).prop_map(|pieces| pieces.concat())
}

/// `text` with each edit made: a stretch is replaced by a piece and by a copy of another stretch.
fn mutated(text: &str, edits: &[(Index, usize, &str, Index, usize)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (at, cut, piece, from, length) in edits {
        let stretch = |start: usize, length: usize| start..bytes.len().min(start + length);
        let copy = &bytes[stretch(from.index(bytes.len()), length.saturating_sub(40))];
        let new = [piece.as_bytes(), copy].concat();
        bytes.splice(stretch(at.index(bytes.len()), *cut), new);
    }
    bytes
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn what_is_written_reads_back_the_same(
        mut network in awkward(6),
        names in prop::collection::vec(hostile(), 24),
        positions in prop::collection::vec(prop::option::of((-1e9..1e9, -1e-3..1e-3)), 8),
    ) {
        fuzz::assert_reads_back(&network);
        network.nodes.push(Node::new("isolated"));
        let mut seen = HashSet::new();
        let mut names = names.into_iter().filter(|name| seen.insert(name.clone()));
        network.name = names.next();
        for (node, position) in network.nodes.iter_mut().zip(positions) {
            node.id = names.next().unwrap_or(format!("n{}", node.id));
            (node.label, node.position) = (names.next(), position);
        }
        network.arcs.iter_mut().zip(names).for_each(|(arc, name)| arc.id = name);
        fuzz::assert_reads_back(&network);
    }

    #[test]
    fn a_plan_that_is_written_reads_back_the_same(
        mut network in awkward(5),
        names in prop::collection::vec(hostile(), 40),
        chances in prop::collection::vec(prop_oneof![Just(1.0), 0.0..1.0, 1e-30..1e-20], 64),
        dice in prop::collection::vec(0..12usize, 200),
    ) {
        let (mut seen, mut dice) = (HashSet::new(), dice.into_iter().cycle());
        let names = names.into_iter().filter(|name| seen.insert(name.clone()));
        let mut names = names.chain((0..).map(|n| format!("name {n}")));
        let mut roll = |sides: usize| dice.next().unwrap() % sides;
        let chance = |n: usize| {
            let chance = Probability::new(chances[n % chances.len()]).unwrap();
            if n.is_multiple_of(3) { chance.opposite() } else { chance }
        };
        let mut name = || names.next().unwrap();
        for (index, node) in network.nodes.iter_mut().enumerate() {
            (node.id, node.label) = (name(), (roll(2) == 0).then(&mut name));
            node.probability = if roll(2) == 0 { chance(index) } else { Probability::ONE };
            (node.cost, node.demand) = ((roll(3) == 0).then(|| Cost::from(roll(3) as u64)), [1.0, 0.001, 1234.0][roll(3)]);
            node.pin = [None, None, Some(Pin::In), Some(Pin::Out)][roll(4)];
        }
        for arc in &mut network.arcs {
            (arc.id, arc.existing) = (name(), roll(2) == 0);
        }
        let of_arcs = network.arcs.iter_mut().map(|arc| &mut arc.options);
        for options in of_arcs.chain(network.nodes.iter_mut().map(|node| &mut node.options)) {
            options.extend((0..roll(3)).map(|_| ComponentOption::new(name(), chance(roll(12)), Cost::from(roll(3) as u64))));
        }
        for _ in 0..roll(4) {
            let mut risk = Risk::new(name(), chance(roll(12) + 20));
            risk.arcs = (0..network.arcs.len()).filter(|_| roll(2) == 0).collect();
            risk.nodes = (0..network.nodes.len()).filter(|_| roll(4) == 0).collect();
            network.risks.push(risk);
        }
        network.objective = [Objective::All, Objective::Demand][roll(2)];
        fuzz::assert_reads_back(&network);
    }

    #[test]
    fn any_grid_is_a_sound_matrix_or_is_refused(
        cells in prop::collection::vec(prop::collection::vec(select(&["0", "1", "1", "2", "", "-", "a", "b"][..]), 1..5), 1..5),
    ) {
        for separator in [",", " "] {
            let text = cells.iter().map(|row| row.join(separator)).collect::<Vec<_>>().join("\n");
            let hints = Hints { matrix: Some(Matrix::Cost), ..Hints::default() };
            if let Ok(loaded) = hinted("t.txt", text, hints, &anything()) {
                fuzz::assert_reads_back(&loaded.network);
            }
        }
    }

    #[test]
    fn every_reader_survives_damage(
        edits in prop::collection::vec((any::<Index>(), 0..8usize, select(PIECES), any::<Index>(), 0..80usize), 1..4),
    ) {
        for (name, text) in SAMPLES {
            fuzz::check(name, &mutated(text, &edits));
        }
        let sheet = workbooks::rows("from|to|p|cost\n1|2|0.9|4\n2|3|85%|<c><f>D2</f><v>4</v></c>");
        let sheet = mutated(&sheet, &edits);
        fuzz::check("w.xlsx", &workbooks::workbook(&[("Pipes", &String::from_utf8_lossy(&sheet))], ""));
    }
}

#[test]
fn a_file_with_brackets_is_refused_wherever_it_is_cut() {
    for (name, text) in &SAMPLES[2..7] {
        for end in 0..text.trim_end().len() {
            assert!(read_bytes(name, &text.as_bytes()[..end], None).is_err(), "{name} to {end}");
        }
    }
}
