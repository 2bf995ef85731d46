use super::*;

fn graphml(graph: &str) -> String {
    format!("<graphml>\n<graph edgedefault=\"directed\">{graph}</graph></graphml>")
}

#[test]
fn gml_is_keyed_on_ids_and_decodes_entities() {
    let network = load("b.gml", sample("bridge.gml")).network;
    let names: Vec<&str> = network.nodes.iter().map(|node| node.name()).collect();
    assert_eq!(names, ["Zürich & AT&T", "Twin", "Twin", "Köln"]);
    assert_eq!(
        [network.nodes[1].position, network.nodes[3].position],
        [Some((0.0, 1.0)), Some((5.0, -2.0))]
    );
}

#[test]
fn gml_keeps_parallel_edges_and_direction() {
    let text = r#"graph [ edge [ source 1 target 2 id "e" ] edge [ source 1 target 2 id "e" directed 0 ] directed 1 ]"#;
    assert_eq!(arcs("t.gml", text), "1>2 0.5 99, 1-2 0.5 99");
    let loaded = load_with("t.gml", text, &anything()).unwrap();
    assert_warns(&loaded, "\"e\" is used twice, so the arcs are named a1, a2");
    assert_warns(&loaded, "1 of the 2 arcs are one-way");
}

#[test]
fn broken_gml_is_refused() {
    assert_refused(
        "t.gml",
        &[
            ("graph [\n node [ id 1 ]", "line 2, column 15: the file ends early"),
            ("graph [ node [ label \"a ] ]", "never closed"),
            ("graph [ node [ label \"a\" ] ]", "this node has no id"),
            ("graph [ node [ id 1 ] node [ id 1 ] ]", "used twice"),
            (
                "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]",
                "\"2\" is not one of the file's nodes",
            ),
            ("graph [ edge [ source 1 target 2 source 3 ] ]", "a second source"),
            ("graph [ directed edge [ source 1 target 2 ] ]", "\"directed\" has no value"),
            ("graph [ ] graph [ ]", "a second graph"),
            ("graph [ ] ]", "where a key should"),
            ("version 1", "no graph"),
        ],
    );
}

#[test]
fn graphml_gives_labels_positions_and_the_budget() {
    let network = load("b.graphml", sample("bridge.graphml")).network;
    assert_eq!(
        (network.nodes[0].name(), network.nodes[0].position),
        ("Works & well", Some((2.0, -11.0)))
    );
    assert_eq!((network.nodes[3].name(), network.budget), ("Köln", "26".parse().ok()));
}

#[test]
fn a_street_maps_oneway_flag_does_not_undo_its_direction() {
    let edges = r#"<edge source="a" target="b"><data key="oneway">False</data></edge>
        <edge source="b" target="c" directed="false"/>"#;
    assert_eq!(arcs("t.graphml", graphml(edges)), "a>b 0.5 99, b-c 0.5 99");
}

#[test]
fn broken_graphml_is_refused() {
    let external =
        r#"<!DOCTYPE g [<!ENTITY x SYSTEM "other.txt">]><graphml><graph><node id="&x;"/>"#;
    assert_refused(
        "t.graphml",
        &[
            (&graphml("<node id='a'>"), "line 2, column 44: not valid XML"),
            (
                &graphml("<node id='a'/><edge source='a' target='b'/>"),
                "\"b\" is not one of the file's nodes",
            ),
            (&graphml("<edge source='a'/>"), "this edge has no target"),
            (&graphml("<edge source='a' source='c' target='b'/>"), "source is given twice"),
            (&graphml("<hyperedge/>"), "a hyperedge is not an arc"),
            (&graphml("</graph><graph>"), "a second graph"),
            ("<graphml><graph><edge source='a' target='b'/>", "the file ends early"),
            ("<gexf/>", "not GraphML"),
            (external, "the entity \"x\" is unknown or in another file"),
        ],
    );
}

#[test]
fn dot_edges_are_those_that_graphviz_draws() {
    for (text, expected) in [
        ("digraph { a -> b -> c; a -> b }", "a>b b>c a>b"),
        ("graph { {a b} -- {c d} }", "a-c a-d b-c b-d"),
        ("graph { a, b -- c:p:n }", "a-c b-c"),
        ("graph { a -- {b -- c} }", "b-c a-b a-c"),
        ("graph { subgraph s {a} subgraph s {b a} c -- subgraph s {} }", "c-a c-b"),
        ("strict digraph { a -> b; b -> a; a -> b }", "a>b b>a"),
        ("graph { a -- b [key=0]; a -- b [key=1]; b -- a [key=0] }", "a-b a-b"),
        (
            "digraph { edge [dir=none]; a -> b; b -> c [dir=back]; c -> d [dir=forward] }",
            "a-b c>b c>d",
        ),
        ("digraph { { edge [dir=both] a -> b } b -> c }", "a-b b>c"),
        ("graph { a -- b; b -- c [style=\"bold,invis\"]; c -- a [color=transparent] }", "a-b"),
        ("graph { edge [style=invis]; a -- b [style=solid]; b -- c }", "a-b"),
        ("strict graph { a -- b -- c; c -- b [style=invis] }", "a-b"),
        ("digraph { edge [arrowhead=none]; a -> b; b -> c [arrowhead=vee] }", "a-b b>c"),
        (
            "digraph { a -> b [arrowhead=none, dir=both]; b -> c [dir=both, arrowtail=none] }",
            "b>a b>c",
        ),
        ("digraph { a -> b [arrowtail=normal]; b -> c [dir=back, arrowtail=none] }", "a>b b-c"),
        ("graph { a -- b [arrowhead=normal]; b -- c [dir=forward] }", "a-b b>c"),
        ("graph { subgraph n { subgraph s {a} } subgraph m { c -- subgraph s {b} } }", "c-b"),
        ("graph { -1--2.5; \"node\" -- nodes; \"a\\\"\\\nb\" -- é }", "-1-2.5 node-nodes a\"b-é"),
    ] {
        assert_eq!(arcs("t.dot", text).replace(" 0.5 99", "").replace(", ", " "), expected);
    }
}

#[test]
fn dot_gives_labels_and_positions() {
    let network = load("b.dot", sample("bridge.dot")).network;
    assert_eq!(
        (network.nodes[0].name(), network.nodes[0].position),
        ("Works & well", Some((0.0, 1.0)))
    );
    assert_eq!((network.name.as_deref(), &network.nodes[1].label), (Some("Bridge"), &None));
}

#[test]
fn broken_dot_is_refused() {
    assert_refused(
        "t.dot",
        &[
            ("graph {\n a -> b }", "line 2, column 4: a graph has no ->"),
            ("graph { a -- b [cost=1,5] }", "where = should"),
            ("graph { a -- 2b }", "\"2b\" stands where a name should"),
            ("graph { a -- b", "the end of the file"),
            ("graph { a -- b /* }", "\"/*\" stands"),
            ("graph { a -- b [dir=up] }", "is not a dir"),
            ("graph { a -- b } graph { }", "keep one graph"),
        ],
    );
}

#[test]
fn an_sndlib_link_costs_its_set_up_and_its_cheapest_module() {
    assert_eq!(
        arcs("b.txt", sample("bridge.sndlib")),
        "1-2 0.5 2, 1-3 0.5 4, 2-3 0.5 6, 2-4 0.5 7, 3-4 0.5 10"
    );
}

#[test]
fn sndlib_coordinates_give_lengths_only_on_the_globe() {
    for (place, on_globe) in [("0.5 1", true), ("283.5 248", false), ("11 17", false)] {
        let text = format!("NODES ( a ( 0 0 ) b ( {place} ) ) LINKS ( l ( a b ) 0 0 0 0 ( ) )");
        assert_eq!(read_bytes("t", text.as_bytes(), None).unwrap().has_lengths(), on_globe);
    }
}

#[test]
fn broken_sndlib_is_refused() {
    assert_refused(
        "t.txt",
        &[
            ("?SNDlib native format; type: solution; version: 1.0\n", "open the network's file"),
            (
                "NODES ( a b )\nLINKS ( l ( a b ) 0 0 0 ( ) )",
                "line 2, column 25: \"(\" stands where a cost should",
            ),
            ("NODES ( a b ) LINKS ( l ( a b ) 0 0 0 0 ( 1 ) )", "where a cost should"),
            ("NODES ( a b ) LINKS ( l ( a c ) 0 0 0 0 ( ) )", "\"c\" is not one of"),
            ("NODES ( a b ) LINKS ( l ( a b ) 0 0 0 0 ( )", "the end of the file"),
        ],
    );
}

#[test]
fn epanet_links_are_arcs_from_the_reservoirs_to_the_demands() {
    let fill = Fill { cost: Some(CostFill::Length), all_terminal: false, ..anything() };
    let loaded = load_with("v.inp", sample("village.inp"), &fill).unwrap();
    assert_eq!(
        outline(&loaded.network).replace(" 0.5", ""),
        "1-2 1000, 2-High St 250.5, 1>High St 400, 2>T 90, R>1 0, 2>4 0, 4-1 0"
    );
    assert_eq!(terminals(&loaded.network), "R to 2,High St");
    assert_eq!(loaded.network.nodes[0].position, Some((10.5, 20.0)));
    assert_eq!(loaded.network.name.as_deref(), Some("Village"));
    assert_warns(&loaded, "connectivity, not hydraulics");

    let no_reservoir = sample("village.inp").replace("[RESERVOIRS]\n R   800", " R 800");
    assert_eq!(
        terminals(&load_with("v.inp", no_reservoir, &fill).unwrap().network),
        "T to 2,High St"
    );
}

#[test]
fn broken_epanet_is_refused() {
    let with = |rest: &str| format!("[JUNCTIONS]\na 1\nb 1\n{rest}");
    assert_refused(
        "t.inp",
        &[
            (&with("[PIPES]\np a c 1 1 1"), "line 5: \"c\" is no junction, reservoir or tank"),
            (&with("[PIPES]\np a b"), "has no length"),
            (&with("[PIPES]\np a b 1 1 1 0 shut"), "\"shut\" is not a status"),
            (&with("[PIPES]\np a b 1 1 1\n[PUMPS]\np a b"), "arc id \"p\" is used twice"),
            (&with("[VALVES]\nv a b 1 XYZ 1"), "not a valve type"),
            (&with("[TANKS]\na 1"), "node id \"a\" is used twice"),
            (&with("[CONDUITS]\nc a b 1"), "SWMM"),
        ],
    );
}

#[test]
fn what_only_arranges_a_drawing_is_dropped() {
    let text = "graph { { node [style=invis]; pad; bend } a -- bend -- b; pad -- a [style=invis] }";
    let loaded = load_with("t.dot", text, &anything()).unwrap();
    assert_eq!(
        (outline(&loaded.network).as_str(), loaded.network.nodes.len()),
        ("a-bend 0.5 99, bend-b 0.5 99", 3)
    );
    assert_warns(&loaded, "dropped the invisible edge from \"pad\" to \"a\"");
}

#[test]
fn yeds_edges_lead_as_their_arrows_are_drawn() {
    for (source, target, expected) in [
        ("none", "none", "a-b"),
        ("none", "standard", "a>b"),
        ("white_delta", "none", "b>a"),
        ("standard", "standard", "a-b"),
    ] {
        let xml = graphml(&format!(
            r#"<edge source="a" target="b"><data key="d"><y:BezierEdge><y:Arrows source="{source}" target="{target}"/></y:BezierEdge></data></edge>"#
        ));
        let arrows = format!("sourceArrow \"{source}\" targetArrow \"{target}\"")
            .replace("sourceArrow \"none\"", "");
        let gml = format!(
            "Creator \"yFiles\" graph [ directed 1 edge [ source \"a\" target \"b\" graphics [ {arrows} ] ] ]"
        );
        assert_eq!(
            [arcs("t.graphml", xml), arcs("t.gml", gml)],
            [(); 2].map(|()| format!("{expected} 0.5 99"))
        );
    }
}

#[test]
fn networkx_repeats_a_key_for_each_item_of_a_list() {
    let text = r#"graph [ sources "_networkx_list_start" sources "A" sinks "B" sinks "C"
        node [ id 0 label "A" pos 0.5 pos -1 ] node [ id 1 label "B" pos "[2. 3.]" ] node [ id 2 label "C" ]
        edge [ source 0 target 1 p 1.E-05 cost "_networkx_list_start" cost 2 ] ]"#;
    let network = load("t.gml", text).network;
    assert_eq!(
        (terminals(&network).as_str(), outline(&network).as_str()),
        ("0 to 1,2", "0-1 0.00001 2")
    );
    assert_eq!(
        [0, 1].map(|node| network.nodes[node].position),
        [Some((0.5, -1.0)), Some((2.0, 3.0))]
    );
}

#[test]
fn epanet_sources_and_valves_are_as_its_manual_has_them() {
    let read = |more: &str| {
        let text = format!("[JUNCTIONS]\nwell 0 -5\nj 0 5\n[VALVES]\nv well j 1 PSV 1\n{more}");
        let network =
            load_with("t.inp", text, &Fill { all_terminal: false, ..anything() }).unwrap().network;
        format!("{}, {}", terminals(&network), &outline(&network)[..6])
    };
    assert_eq!(read(""), "well to j, well>j");
    assert_eq!(read("[STATUS]\nv Open"), "well to j, well-j");
    assert_eq!(read("[STATUS]\nv OPEN\nv 30\n[TANKS]\nt 1 1 0 2 9 0"), "well,t to j, well>j");
    assert_eq!(read("[TANKS]\nt 1 1 0 2 9 0\nflat 1 1 0 2 0.0 0"), "well,flat to j, well>j");
    assert_eq!(read("[DEMANDS]\nwell 3\nj 2\nj -4"), "j to well, well>j");
}
