use super::workbooks::{rows, styled, workbook};
use super::*;

#[track_caller]
fn assert_past_limit(name: &str, content: impl AsRef<[u8]>, limit: &str) {
    match read_bytes(name, content.as_ref(), None) {
        Err(ReadError::Limit(message)) => assert!(message.contains(limit), "{message}"),
        other => panic!("{name}: {:?}", other.map(|draft| draft.arc_count())),
    }
}

#[test]
fn an_endless_stream_is_read_no_further_than_the_limit() {
    let error = read_stream("pipe", io::repeat(b' '), None).unwrap_err();
    assert!(matches!(&error, ReadError::Limit(message) if message.contains("64 MiB")), "{error}");
}

#[test]
fn the_arc_after_the_last_allowed_is_refused() {
    assert_eq!(
        read_bytes("t.txt", "1 2\n".repeat(100_000).as_bytes(), None).unwrap().arc_count(),
        100_000
    );
    assert_past_limit(
        "t.txt",
        "1 2\n".repeat(100_001),
        "line 100001: the network is past the limit of 100,000 arcs",
    );
    let side = |prefix: &str| (0..400).map(|n| format!("{prefix}{n} ")).collect::<String>();
    assert_past_limit(
        "t.dot",
        format!("graph {{ {{{}}} -- {{{}}} }}", side("a"), side("b")),
        "100,000 arcs",
    );
}

#[test]
fn nesting_is_allowed_to_128_levels_and_no_further() {
    for (name, before, outer, open, close, after) in [
        ("t.json", r#"{"arcs": [{"from": 1, "to": 2}], "x": "#, 1, "[", "]", "}"),
        (
            "t.geojson",
            r#"{"features": [{"properties": {"from": 1, "to": 2}}], "x": "#,
            1,
            "[",
            "]",
            "}",
        ),
        ("t.gml", "graph [ edge [ source 1 target 2 ] ", 1, "x [ ", "] ", "]"),
        ("t.dot", "graph { 1 -- 2 ", 1, "{", "}", "}"),
        (
            "t.graphml",
            "<graphml><graph><edge source='1' target='2'/>",
            2,
            "<a>",
            "</a>",
            "</graph></graphml>",
        ),
        ("t.txt", "NODES ( 1 2 ) LINKS ( l ( 1 2 ) 0 0 0 0 ( ) ) X (", 1, "(", ")", ")"),
    ] {
        let nested = |depth: usize| {
            [before, &open.repeat(depth - outer), &close.repeat(depth - outer), after].concat()
        };
        assert_eq!(read_bytes(name, nested(128).as_bytes(), None).unwrap().arc_count(), 1);
        assert_past_limit(name, nested(129), "128 levels");
        assert_past_limit(name, nested(100_000), "128 levels");
    }
}

#[test]
fn entities_and_defaults_cannot_stand_for_a_huge_file() {
    let with = |entities: &str| {
        format!("<!DOCTYPE g [{entities}]><graphml><graph><node id='&e9;'/></graph></graphml>")
    };
    let tenfold: String = (0..9)
        .map(|n| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10)))
        .collect();
    assert_past_limit("t.graphml", with(&format!("<!ENTITY e0 ''>{tenfold}")), "64 MiB");
    assert_past_limit("t.graphml", with("<!ENTITY e9 '&e9;'>"), "128 levels");

    let (long, nodes) =
        ("x".repeat(1 << 20), (0..100).map(|n| format!("n{n} ")).collect::<String>());
    assert_past_limit("t.dot", format!("graph {{ node [label={long}] {nodes} }}"), "64 MiB");

    let (hub, spokes) = (&long[..60_000], (0..2000).map(|n| format!("n{n} ")).collect::<String>());
    assert_past_limit("t.dot", format!("graph {{ {hub} -- {{{spokes}}} }}"), "add up past");
    let escaped = "\u{1}".repeat(10_000);
    assert_past_limit("t.dot", format!("graph {{ \"{escaped}\" -- {{{spokes}}} }}"), "add up past");
}

#[test]
fn a_workbook_cannot_unpack_to_a_huge_one() {
    let mut padded = workbook(&[("Pipes", &" ".repeat(64 << 20))], "");
    assert_past_limit("w.xlsx", &padded, "64 MiB");

    // The same, with the archive claiming that the sheet is tiny.
    let entry = padded.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    padded[entry + 24..entry + 28].copy_from_slice(&100u32.to_le_bytes());
    assert!(read_bytes("w.xlsx", &padded, None).is_err());

    assert_past_limit("w.xlsx", styled(&[("Pipes", "")], "", &"<xf/>".repeat(500_000)), "64 MiB");

    let sheet = rows(&format!("from|to\n{}", "a|<c t=\"s\"><v>0</v></c>\n".repeat(100)));
    assert_past_limit("w.xlsx", workbook(&[("Pipes", &sheet)], &"x".repeat(1 << 20)), "64 MiB");
}

#[test]
fn circuits_matrices_and_options_are_held_to_the_limits() {
    assert_past_limit(
        "t.csv",
        "from,to,parallel\n1,2,9\n2,3,18446744073709551615",
        "line 3: the network is past the limit of 100,000 arcs",
    );
    let full = Hints { matrix: Some(Matrix::Adjacency), ..Hints::default() };
    let refusal =
        read_bytes("t.txt", ("1 ".repeat(600) + "\n").repeat(600).as_bytes(), full).unwrap_err();
    assert!(
        matches!(&refusal, ReadError::Limit(message) if message.contains("100,000 arcs")),
        "{refusal}"
    );
    let options = |count: usize| {
        let rows: String = (0..count).map(|n| format!("m,1,2,0.9,1,o{n}\n")).collect();
        load_with(
            "t.csv",
            format!("id,from,to,p,cost,option\nm,1,2,0.9,1,\n{rows}"),
            &Fill::default(),
        )
    };
    assert_eq!(options(250).unwrap().network.arcs[0].options.len(), 250);
    assert!(
        matches!(options(251), Err(ReadError::Limit(message)) if message.contains("250 options"))
    );
}
