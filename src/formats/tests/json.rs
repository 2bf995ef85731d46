use crate::network::Pin;

use super::*;

/// A network file with this first arc, on line 2, and these other members.
fn file(arc: &str, members: &str) -> String {
    let second = r#"{"id": "b", "from": 2, "to": 3, "probability": 0.5, "cost": 1}"#;
    format!("{{\"arcs\": [\n{{{arc}}},\n{second}]{members}}}")
}

const ARC: &str = r#""from": 1, "to": 2, "probability": 0.9, "cost": 3"#;

#[test]
fn version_one_is_read_whole_and_written_back_as_it_was() {
    let text = r#"{
  "version": 1,
  "name": "A \"test\"",
  "sources": ["s", "n"],
  "sinks": "all",
  "budget": 9999999999999.99,
  "nodes": [
    {"id": "t", "label": "Town", "x": -0.5, "y": 2},
    {"id": "s"},
    {"id": "n"}
  ],
  "arcs": [
    {"id": "x", "from": "s", "to": "t", "probability": 0.999999999999999, "cost": 1234567890123.456789, "directed": true, "pin": "in"},
    {"id": "y", "from": "t", "to": "s", "probability": 1e-12, "cost": 0, "pin": "out"}
  ]
}
"#;
    let loaded = load("v1.json", text);
    let network = &loaded.network;
    assert_eq!(outline(network), "s>t 0.999999999999999 1234567890123.456789, t-s 1e-12 0");
    assert_eq!([network.arcs[0].pin, network.arcs[1].pin], [Some(Pin::In), Some(Pin::Out)]);
    assert_eq!((network.nodes[0].name(), network.nodes[0].position), ("Town", Some((-0.5, 2.0))));
    assert_eq!((to_json(network).as_str(), loaded.lossy), (text, false));
}

#[test]
fn bad_input_gets_the_file_the_place_and_the_mend() {
    let with = |from: &str, to: &str| file(&ARC.replace(from, to), "");
    assert_refused(
        "n.json",
        &[
            (
                &with("0.9", "1.2"),
                "n.json, line 2, column 37: probability: \"1.2\" is not a probability: write",
            ),
            (&with("3", "-3"), "line 2, column 50: cost: \"-3\" is negative"),
            (&with("3", "1e16"), "is more than 10^15"),
            (&with("0.9", "true"), "\"true\" is not a number"),
            (&with("0.9", "0,9"), "write decimals with a point"),
            (&with("3", "3,"), "remove the comma"),
            (&with("3", "3, \"cost\": 4"), "\"cost\" is given twice"),
            (&with("3", "3, \"id\": \"b\""), "line 3, column 8: the arc id \"b\" is used twice"),
            (&with("3", "3, \"pin\": \"yes\""), "is not a pin"),
            (&with("3", "3, \"directed\": 2"), "neither true nor false"),
            (&with("\"to\"", "\"too\""), "line 2, column 1: this arc has no \"to\""),
            (
                &with("\"cost\"", "\"cots\""),
                "arc \"a1\" has no cost: give --cost NUMBER or --cost \"cots\"",
            ),
            (&with("2", "[2]"), "an arc's end is a list"),
            (&file(ARC, ",\n\"sinks\": [9]"), "line 4, column 11: the sink \"9\" is not a node"),
            (&file(ARC, ", \"sinks\": []"), "this list is empty"),
            (&file(ARC, ", \"budget\": -1"), "budget: \"-1\" is negative"),
            (&file(ARC, ", \"nodes\": [1, \"1\"]"), "node id \"1\" is used twice"),
            (
                r#"{"arcs": 7, "version": 3}"#,
                "version 3, and this batnet reads up to version 2: update batnet",
            ),
            (r#"{"arcs": [{"from": 1"#, "the file ends early"),
            (r#"{"arcs": []}"#, "no arcs"),
            ("{}", "no \"arcs\""),
            ("[]", "should be an object"),
        ],
    );
}

#[test]
fn what_a_save_would_lose_is_reported() {
    let unknown = load("n.json", file(&format!("{ARC}, \"colour\": \"red\""), ", \"owner\": {}"));
    assert_warns(&unknown, "line 2, column 63: unknown key \"colour\" on an arc");
    assert_warns(&unknown, "unknown key \"owner\" on the network");
    let looped = load("n.json", file(&ARC.replace('2', "1"), ""));
    assert_warns(&looped, "dropped the loop \"a1\"");
    assert_eq!((unknown.lossy, looped.lossy, looped.network.arcs.len()), (true, true, 1));
}

#[test]
fn an_arc_without_an_id_takes_none_that_is_in_use() {
    let network = load("n.json", file(ARC, "").replace("\"b\"", "\"a1\"")).network;
    assert_eq!([&network.arcs[0].id, &network.arcs[1].id], ["a1_", "a1"]);
}

#[test]
fn an_arc_overrides_the_networks_direction() {
    let text = file(&format!("{ARC}, \"directed\": false"), ", \"directed\": true");
    assert_eq!(arcs("n.json", text), "1-2 0.9 3, 2>3 0.5 1");
}

#[test]
fn node_link_ends_are_ids_tuples_names_or_places() {
    for (nodes, link, expected) in [
        (r#"[{"id": 1}, {"id": 0}]"#, r#""source": 0, "target": 1"#, "0-1"),
        (r#"[{"id": 1}, {"id": 0}], "graph": []"#, r#""source": 0, "target": 1"#, "1-0"),
        (r#"[{"id": 1}, {"id": 2}], "graph": {}"#, r#""source": 0, "target": 1"#, "1-2"),
        (r#"[{"id": 20}, {"id": 10}]"#, r#""source": 1, "target": 0"#, "10-20"),
        (r#"[{"id": "a"}, {"id": "b"}]"#, r#""source": 1, "target": 0"#, "b-a"),
        (r#"[{"name": "a"}, {"name": "b"}]"#, r#""source": "b", "target": 0"#, "1-0"),
        (
            r#"[{"id": [0, 0]}, {"id": [0, 1]}]"#,
            r#""source": [0,0], "target": [0,1]"#,
            "(0,0)-(0,1)",
        ),
        (r#"["a", "b"], "directed": true"#, r#""from": {"id": "a"}, "to": "b""#, "a>b"),
    ] {
        let text = format!(r#"{{"nodes": {nodes}, "links": [{{{link}}}]}}"#);
        assert_eq!(arcs("n.json", text), format!("{expected} 0.5 99"));
    }
    let stray = r#"{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 7}]}"#;
    assert_refused("n.json", &[(stray, "\"7\" is not one of the file's nodes")]);
}

#[test]
fn node_link_keeps_names_and_positions() {
    let loaded = load("n.json", sample("node-link.json"));
    let nodes = &loaded.network.nodes;
    assert_eq!((nodes[0].position, nodes[1].name()), (Some((0.0, 1.0)), "North"));
    assert!(loaded.lossy);
}

#[test]
fn a_flood_of_warnings_is_cut_short_but_hides_no_dropped_loop() {
    let keys: String = (0..50).map(|n| format!(", \"k{n}\": 0")).collect();
    let loaded = load("n.json", file(&(ARC.replace('2', "1") + &keys), ""));
    assert!(loaded.warnings.len() < 25);
    assert_warns(&loaded, "more warnings like these");
    assert_warns(&loaded, "dropped the loop");
}

#[test]
fn node_link_reports_the_keys_that_it_does_not_read() {
    let text = r#"{"multigraph": false, "sink": 1, "edges": [{"from": 1, "to": 2}]}"#;
    let warnings = load_with("n.json", text, &anything()).unwrap().warnings.concat();
    assert!(warnings.contains("unknown key \"sink\"") && !warnings.contains("multigraph"));
}

#[test]
fn gephi_graphology_and_cytoscape_nest_their_values() {
    let keyed = |kind: &str, flag: &str| {
        format!(
            r#"{{"options": {{"type": "{kind}"}}, "nodes": [{{"key": "a"}}, {{"key": "b", "attributes": {{"x": 1, "y": 2}}}}],
            "edges": [{{"key": "e", "source": "a", "target": "b"{flag}, "attributes": {{"p": 0.9, "cost": "4"}}}}]}}"#
        )
    };
    let typed = |kind: &str| {
        format!(
            r#"{{"edges": [{{"id": "e", "source": "a", "target": "b", "type": "{kind}", "attributes": {{"Reliability": "0.9", "Cost": 4}}}}]}}"#
        )
    };
    let cytoscape = r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
        "edges": [{"data": {"id": "e", "source": "a", "target": "b", "p": 0.9, "cost": 4}}]}}"#;
    for (text, joint) in [
        (keyed("undirected", ""), '-'),
        (keyed("directed", ""), '>'),
        (keyed("mixed", ""), '>'),
        (keyed("mixed", r#", "undirected": true"#), '-'),
        (typed("Directed"), '>'),
        (typed("UNDIRECTED"), '-'),
        (typed("curve"), '-'),
        (cytoscape.into(), '-'),
    ] {
        let network = load_with("n.json", &text, &Fill { sources: vec!["a".into()], ..anything() })
            .unwrap()
            .network;
        assert_eq!(
            (outline(&network), network.arcs[0].id.as_str()),
            (format!("a{joint}b 0.9 4"), "e"),
            "{text}"
        );
    }
}
