//! Each reader against small files with the quirks of real ones.

mod graphs;
mod json;
mod limits;
mod maps;
mod meanings;
mod model;
mod properties;
mod shapes;
mod tables;
mod values;
mod workbooks;

use std::io;

use crate::network::{Network, Node, Sinks};

use super::*;

macro_rules! samples {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../tests/formats/samples/", $name)))),*]
    };
}

/// A file in each text format. The first seven are the bridge with all its values.
const SAMPLES: [(&str, &str); 13] = samples!(
    "bridge.csv",
    "bridge.txt",
    "bridge.json",
    "node-link.json",
    "bridge.gml",
    "bridge.graphml",
    "bridge.dot",
    "bridge.sndlib",
    "village.inp",
    "version-2.json",
    "version-2.csv",
    "survey.csv",
    "lines.geojson"
);

const BRIDGE: &str = "1-2 0.95 2, 1-3 0.9 4, 2-3 0.85 6, 2-4 0.8 7, 3-4 0.75 10";

fn sample(name: &str) -> &'static str {
    SAMPLES.iter().find(|sample| sample.0 == name).unwrap().1
}

/// Supplies a probability of 0.5, a cost of 99, and every node as a sink.
fn anything() -> Fill {
    let (probability, cost) = ("0.5".parse().ok(), "99".parse().ok());
    Fill { probability, cost, all_terminal: true, ..Fill::default() }
}

fn load_with(name: &str, content: impl AsRef<[u8]>, fill: &Fill) -> Result<Loaded, ReadError> {
    hinted(name, content, Hints::default(), fill)
}

fn hinted(
    name: &str,
    content: impl AsRef<[u8]>,
    hints: Hints,
    fill: &Fill,
) -> Result<Loaded, ReadError> {
    read_bytes(name, content.as_ref(), hints)?.complete(fill)
}

#[track_caller]
fn load(name: &str, content: impl AsRef<[u8]>) -> Loaded {
    load_with(name, content, &Fill::default()).unwrap()
}

/// The arcs as `from-to probability cost`, with `>` in a one-way arc.
fn outline(network: &Network) -> String {
    let arcs = network.arcs.iter().map(|arc| {
        let (from, to) = (&network.nodes[arc.from].id, &network.nodes[arc.to].id);
        format!(
            "{from}{}{to} {} {}",
            if arc.directed { '>' } else { '-' },
            arc.probability,
            arc.cost
        )
    });
    arcs.collect::<Vec<_>>().join(", ")
}

/// The outline of a file, with [`anything`] for what it lacks and its first node as the source.
#[track_caller]
fn arcs(name: &str, content: impl AsRef<[u8]>) -> String {
    let draft = read_bytes(name, content.as_ref(), None).unwrap();
    let sources = draft.nodes().iter().take(1).map(|node| node.id.clone()).collect();
    let fill = Fill { sources, ..anything() };
    outline(&draft.complete(&fill).unwrap().network)
}

/// The ids of the sources and of the sinks.
fn terminals(network: &Network) -> String {
    let ids = |nodes: &[usize]| {
        nodes.iter().map(|&n| network.nodes[n].id.as_str()).collect::<Vec<_>>().join(",")
    };
    let sinks = if network.sinks == Sinks::All { "all".into() } else { ids(&network.sink_nodes()) };
    format!("{} to {sinks}", ids(&network.sources))
}

#[track_caller]
fn assert_invalid(result: Result<Loaded, ReadError>, expected: &str) {
    match result {
        Err(ReadError::Invalid(message)) => assert!(message.contains(expected), "{message}"),
        other => panic!("expected {expected:?}, got {other:?}"),
    }
}

/// Checks that each file is bad input, with a message that holds the text beside it.
#[track_caller]
fn assert_refused(name: &str, cases: &[(&str, &str)]) {
    for (content, expected) in cases {
        assert_invalid(load_with(name, content, &Fill::default()), expected);
    }
}

#[track_caller]
fn assert_warns(loaded: &Loaded, expected: &str) {
    assert!(
        loaded.warnings.iter().any(|warning| warning.contains(expected)),
        "{:?}",
        loaded.warnings
    );
}

#[test]
fn every_sample_is_the_bridge_by_its_name_or_by_its_content() {
    for (name, text) in &SAMPLES[..7] {
        for name in [name, "no extension"] {
            let network = load(name, text).network;
            assert_eq!(
                (outline(&network).as_str(), terminals(&network).as_str()),
                (BRIDGE, "1 to 4")
            );
        }
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for (name, text) in SAMPLES {
        let marked = format!("\u{feff}{text}");
        let saved: [Vec<u8>; 9] = [
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            encoding_rs::WINDOWS_1252.encode(&text.replace('\n', "\r\n")).0.into(),
            text.replace('\n', "\r").into(),
            format!("\n\n{text}\x1a").into(),
        ];
        let first = read_bytes(name, text.as_bytes(), None).unwrap().nodes()[0].id.clone();
        let fill = Fill { sources: vec![first], ..anything() };
        let network = |bytes: &[u8]| load_with("file", bytes, &fill).unwrap().network;
        for (way, bytes) in saved.iter().enumerate() {
            assert_eq!(network(bytes), network(text.as_bytes()), "{name}, way {way}");
        }
    }
}

#[test]
fn a_code_page_is_declared_given_or_reported_as_a_guess() {
    let table = "from,to\nМосква,Санкт-Петербург\nМосква,Нижний Новгород\n";
    let bytes = encoding_rs::WINDOWS_1251.encode(table).0;
    let guessed = load_with("t.csv", &bytes, &anything()).unwrap();
    assert_eq!(guessed.network.nodes[0].id, "Москва");
    assert_warns(&guessed, "read as windows-1251");

    let hints = Hints { encoding: Some(encoding_rs::WINDOWS_1250), ..Hints::default() };
    assert_eq!(
        read_bytes("t.csv", b"from,to\n\xa3\xf3d\x9f,B", hints).unwrap().nodes()[0].id,
        "Łódź"
    );

    let xml = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><edge source='\xb1' target='b'/></graph></graphml>";
    assert_eq!(arcs("t.graphml", xml), "ą-b 0.5 99");
}

#[test]
fn a_name_is_one_node_however_its_accents_are_stored() {
    let pasted = ["from,to\nSüd,Mühle\nSu\u{308}d,Café\n".as_bytes(), b"S\xfcd,B"].concat();
    assert_eq!(arcs("t.csv", pasted), "Süd-Mühle 0.5 99, Süd-Café 0.5 99, Süd-B 0.5 99");
}

#[test]
fn what_is_no_text_is_named() {
    for (bytes, expected) in [
        (&b""[..], "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"\x1f\x8b\x08\x00", "compressed"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old or password-protected workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"\xff\xfea\0b", "not valid UTF-16LE"),
    ] {
        assert_invalid(load_with("file", bytes, &anything()), expected);
    }
}

#[test]
fn a_format_that_is_named_overrides_the_extension() {
    let draft = read_bytes("x.csv", sample("bridge.gml").as_bytes(), Some(Format::Gml)).unwrap();
    assert_eq!(outline(&draft.complete(&Fill::default()).unwrap().network), BRIDGE);
}

#[test]
fn every_example_loads_without_a_warning() {
    for example in examples::ALL {
        let loaded = examples::draft(example.name).unwrap().complete(&Fill::default()).unwrap();
        assert_eq!((loaded.warnings, loaded.lossy), (vec![], false), "{}", example.name);
        fuzz::assert_reads_back(&loaded.network);
    }
    assert_eq!(outline(&examples::load("bridge").unwrap()), BRIDGE);
    assert_eq!(examples::load("canal"), None);
}
