//! Filling in what a file lacks.

use super::*;

const ROADS: &str = "from,to,probability,cost,length,weight\nA,B,0.9,,10,2.5\nB,C,,7,20,1e3\n";

fn between(source: &str, sink: &str) -> Fill {
    let names = |name: &str| name.split_terminator(',').map(String::from).collect();
    Fill { sources: names(source), sinks: names(sink), all_terminal: false, ..anything() }
}

#[test]
fn everything_that_is_missing_is_named_at_once_with_its_option() {
    let draft = read_bytes("r.csv", ROADS.as_bytes(), None).unwrap();
    let missing = Missing { probabilities: 1, costs: 1, sources: true, sinks: true, other: false };
    assert_eq!(
        (draft.missing(&Fill::default()), draft.missing(&anything()).any()),
        (missing, false)
    );
    assert_eq!((draft.has_lengths(), draft.numeric_attributes()), (true, vec!["weight"]));
    for option in ["--probability", "--failure-rate", "--cost length", "--source", "--all-terminal"]
    {
        assert_invalid(draft.complete(&Fill::default()), option);
    }
}

#[test]
fn options_fill_only_the_gaps() {
    for (cost, expected) in [("4", "4"), ("length", "10"), ("Weight", "2.5")] {
        let loaded =
            load_with("r.csv", ROADS, &Fill { cost: cost.parse().ok(), ..anything() }).unwrap();
        assert_eq!(outline(&loaded.network), format!("A-B 0.9 {expected}, B-C 0.5 7"));
        assert_warns(&loaded, "the cost given is used for the 1 of 2 arcs that have none");
    }
    assert_warns(&load_with("b.json", sample("bridge.json"), &anything()).unwrap(), "is not used");
    let unknown = Fill { cost: "girth".parse().ok(), ..anything() };
    assert_invalid(load_with("r.csv", ROADS, &unknown), "no \"girth\": give --cost NUMBER or");
}

#[test]
fn a_failure_rate_acts_on_the_length() {
    let fill = Fill { failure_rate: "0.05".parse().ok(), probability: None, ..anything() };
    let network = load_with("r.csv", ROADS, &fill).unwrap().network;
    assert_eq!(network.arcs[1].probability.value(), (-1.0f64).exp());
    assert_invalid(
        load_with("r.csv", ROADS.replace("20", ""), &fill),
        "line 3: arc \"a2\" has no length",
    );
    assert_invalid(load_with("r.csv", ROADS.replace("20", "-20"), &fill), "is not a length");
}

#[test]
fn a_length_is_the_great_circle_between_places_on_the_globe() {
    let text = "graph [ node [ id 1 Longitude 0 Latitude 0 ] node [ id 2 Longitude 90 Latitude 0 ]
        node [ id 3 Longitude 180 Latitude 60 ] node [ id 4 Longitude 0 Latitude 60 ]
        edge [ source 1 target 2 ] edge [ source 3 target 4 ] ]";
    let fill = Fill { cost: Some(CostFill::Length), ..anything() };
    // A quarter and a sixth of the way round a sphere of radius 6371 km.
    assert_eq!(
        outline(&load_with("t.gml", text, &fill).unwrap().network),
        "1-2 0.5 10007.543, 3-4 0.5 6671.696"
    );
    assert_invalid(
        load_with("t.gml", text.replace("Longitude 90", ""), &fill),
        "nor a longitude and latitude",
    );
}

#[test]
fn terminals_that_are_given_replace_the_files() {
    let text = sample("bridge.json").replace("[\"Town\"]", "[\"Nowhere\"]");
    let network = |fill: &Fill| load_with("b.json", &text, fill).unwrap().network;
    assert_eq!(terminals(&network(&between("2,3,2", "Town"))), "2,3 to 4");
    assert_eq!(terminals(&network(&anything())), "1 to all");
    assert_invalid(
        load_with("b.json", &text, &between("9", "4")),
        "the source \"9\" is not a node",
    );
    assert_invalid(
        load_with("b.gml", sample("bridge.gml"), &between("1", "Twin")),
        "label of several nodes",
    );
}

#[test]
fn terminals_are_assumed_only_where_the_numbering_or_symmetry_allows() {
    let numbered = load_with("t.txt", "2 3\n1 2", &between("", "")).unwrap();
    assert_eq!(terminals(&numbered.network), "1 to 3");
    assert_warns(&numbered, "the source is node \"1\" and the sink is node \"3\"");
    assert_invalid(load_with("t.txt", "0 1\n1 2", &between("", "")), "no source or sink is named");
    assert_invalid(load_with("t.txt", "1 2\n2 4", &between("", "")), "no source or sink is named");
    assert_invalid(load_with("t.txt", "1 2\n2 3", &between("3", "")), "no sink is named");
    assert_invalid(load_with("t.dot", "digraph { a -> b }", &anything()), "no source is named");
}

#[test]
fn a_name_that_is_both_an_id_and_another_label_is_reported() {
    let text =
        r#"graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] edge [ source 0 target 1 ] ]"#;
    let loaded = load_with("t.gml", text, &between("1", "1")).unwrap();
    assert_warns(&loaded, "the node labelled \"1\" has the id \"0\"");
    assert_warns(&loaded, "every sink is also a source");
}

#[test]
fn numbers_that_only_the_labels_all_match_are_labels() {
    let text = r#"graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ]
        edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"#;
    let given = load_with("t.gml", text, &between("1", "3")).unwrap();
    let named = text.replacen("node", "sources \"1\" sinks \"3\" node", 1);
    for loaded in [given, load_with("t.gml", named, &between("", "")).unwrap()] {
        assert_eq!(terminals(&loaded.network), "0 to 2");
        assert_warns(&loaded, "\"1\" is taken as a label");
    }
    let by_id = load_with("t.gml", text, &between("0", "2")).unwrap();
    assert_eq!(terminals(&by_id.network), "0 to 2");
}

#[test]
fn an_arc_with_two_values_for_one_thing_is_refused() {
    let gml = |values: &str| format!("graph [ edge [ source 1 target 2 {values} ] ]");
    let json = r#"{"links": [{"source": 1, "target": 2, "p": 0.9, "p": 0.8}]}"#;
    assert_refused("t.gml", &[(&gml("cost 3 cost 4"), "column 46: the arc has two values")]);
    assert_refused("t.json", &[(json, "two values for \"p\"")]);
    assert_eq!(arcs("t.gml", gml("cost 3 cost 3 lanes 1 lanes 2")), "1-2 0.5 3");
}

#[test]
fn a_oneway_attribute_that_the_graph_overrules_is_reported() {
    let warnings = |directed: u8| {
        let text = format!("graph [ edge [ source 1 target 2 oneway 1 ] directed {directed} ]");
        load_with("t.gml", text, &anything()).unwrap().warnings.concat()
    };
    assert_eq!([0, 1].map(|directed| warnings(directed).contains("oneway")), [true, false]);
}

#[test]
fn a_probability_keeps_its_digits_however_it_is_given() {
    let rate = Fill { failure_rate: "1e-21".parse().ok(), probability: None, ..anything() };
    for (heading, cell, fill) in [
        ("p", "0.99999999999999999999", anything()),
        ("Reliability (%)", "99.999999999999999999", anything()),
        ("q", "1e-20", anything()),
        ("Unavailability (ppm)", "1e-14", anything()),
        ("length", "10", rate),
    ] {
        let network =
            load_with("t.csv", format!("from,to,{heading}\n1,2,{cell}"), &fill).unwrap().network;
        assert!(
            (network.arcs[0].probability.complement() / 1e-20 - 1.0).abs() < 1e-15,
            "{heading}"
        );
        fuzz::assert_reads_back(&network);
    }
}

#[test]
fn a_refusal_says_as_data_what_would_mend_it() {
    let refusal = |text: &str| {
        read_bytes("t.csv", text.as_bytes(), None)
            .unwrap()
            .try_complete(&Fill::default())
            .unwrap_err()
    };
    let lacking = refusal("from,to,p,cost\nA,B,0.9,1\nB,C,,1");
    assert_eq!(
        (&*lacking.place, &*lacking.reasons[0].cause),
        ("line 3", "arc \"a2\" has no probability")
    );
    assert_eq!(lacking.needs().collect::<Vec<_>>(), [&Mend::Probability, &Mend::Terminals]);
    let ambiguous = refusal("from;to;p;cost\n1;2;0,9;1.234");
    assert_eq!(
        ambiguous.worded(|_| "it".into()),
        "cost: \"1.234\" could mean 1.234 or 1234: give it"
    );
}

#[test]
fn what_was_said_of_a_file_serves_when_it_is_read_again() {
    let hints = Hints { matrix: Some(Matrix::Cost), ..Hints::default() };
    let loaded = load_with("t.txt", "0 4\n4 0", &Fill { hints: Some(hints), ..anything() });
    assert_eq!(outline(&loaded.unwrap().network), "1-2 0.5 4");
}
