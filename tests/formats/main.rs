//! The commands that read and write files, run as a user would.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use serde_json::Value;

/// What a run left: its exit status, standard output and standard error.
struct Run(i32, String, String);

/// Runs batnet in `folder` with the space-separated `arguments`.
fn batnet(folder: &Path, arguments: &str, input: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_batnet"));
    let output =
        command.current_dir(folder).args(arguments.split(' ')).write_stdin(input).output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Run(output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn samples() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/samples"))
}

#[test]
fn the_bridge_has_the_same_answer_from_every_format() {
    for name in [
        "bridge.csv",
        "bridge.txt",
        "bridge.json",
        "bridge.gml",
        "bridge.graphml",
        "bridge.dot",
        "node-link.json",
    ] {
        let piped = fs::read_to_string(samples().join(name)).unwrap();
        for (network, input) in [(name, ""), ("-", &piped)] {
            let Run(status, output, errors) =
                batnet(samples(), &format!("solve {network} --budget 26 --json"), input);
            assert_eq!(status, 0, "{errors}");
            let answer: Value = serde_json::from_str(&output).unwrap();
            assert!((answer["reliability"].as_f64().unwrap() - 0.922).abs() < 1e-12, "{name}");
            assert_eq!(answer["cost"], 23);
        }
    }
}

#[test]
fn a_chain_of_conversions_ends_where_it_began() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| batnet(folder.path(), arguments, "");
    let fill = "--failure-rate 0.0001 --cost length --budget 1500";
    fs::copy(samples().join("village.inp"), folder.path().join("v.inp")).unwrap();
    assert!(run(&format!("convert v.inp {fill} -o first.json")).2.contains("not hydraulics"));
    for step in ["first.json -o v.csv", "v.csv -o v.DOT", "v.DOT -o last.json"] {
        assert_eq!(run(&format!("convert {step}")).0, 0);
    }
    let network = |name: &str| batnet::read(folder.path().join(name)).unwrap().network;
    assert_eq!(network("last.json"), network("first.json"));
    assert_eq!(network("last.json").budget, "1500".parse().ok());
}

#[test]
fn refusals_have_their_status_and_write_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let table = "from,to,p,cost,note\n1,2,0.9,4,keep me\n";
    fs::write(folder.path().join("t.csv"), table).unwrap();
    fs::write(folder.path().join("deep.json"), "[".repeat(200)).unwrap();
    for (arguments, expected_status, expected) in [
        ("solve absent.json", 2, "absent.json: there is no such file"),
        ("solve .", 2, "this is a folder"),
        ("solve --budget 3", 2, "name a network"),
        ("solve -", 2, "standard input: the file is empty"),
        ("solve t.csv --sink 9", 2, "the sink \"9\" is not a node"),
        ("solve t.csv --format gml", 2, "t.csv, line 2"),
        ("solve t.csv --cost -1", 2, "is negative"),
        ("solve deep.json", 3, "128 levels"),
        ("convert t.csv -o t.xlsx", 2, ".json, .csv or .dot"),
        ("convert t.csv -o ./t.csv", 2, "is the file being read"),
        ("convert t.csv -o absent/t.json", 2, "no such folder"),
    ] {
        let Run(status, output, errors) = batnet(folder.path(), arguments, "");
        assert_eq!((status, output.as_str()), (expected_status, ""), "{arguments}");
        assert!(errors.contains(expected), "{errors}");
    }
    assert_eq!(fs::read_to_string(folder.path().join("t.csv")).unwrap(), table);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_misspelt_key_is_shown_beside_the_value_that_it_leaves_missing() {
    let file = r#"{"arcs": [{"from": 1, "to": 2, "probabilty": 0.9, "cost": 1}]}"#;
    let Run(status, _, errors) = batnet(samples(), "eval -", file);
    assert_eq!(status, 2);
    assert!(
        errors.contains("unknown key \"probabilty\"") && errors.contains("--probability P"),
        "{errors}"
    );
}

#[test]
fn every_listed_example_opens() {
    let listing: Value = serde_json::from_str(&batnet(samples(), "examples --json", "").1).unwrap();
    let table = batnet(samples(), "examples", "").1;
    assert_eq!(listing["examples"][0]["name"], "water");
    for example in listing["examples"].as_array().unwrap() {
        let name = example["name"].as_str().unwrap();
        let written = batnet(samples(), &format!("convert --example {name} -o -"), "").1;
        assert_eq!(example["arc_count"], batnet::from_json(&written).unwrap().network.arcs.len());
        assert!(table.contains(name));
    }
}

#[test]
fn input_that_is_not_read_is_reported_only_if_there_is_any() {
    let water = batnet(samples(), "--example water --json", "a,b");
    let [piped, empty] = ["from,to\n1,2", ""].map(|input| batnet(samples(), "--json", input));
    let cost = |run: &Run| serde_json::from_str::<Value>(&run.1).unwrap()["cost"].clone();
    assert_eq!(cost(&piped), cost(&water));
    assert!(piped.2.contains("standard input is read only with -"), "{}", piped.2);
    assert_eq!([empty.2, water.2], ["", ""]);
}

#[test]
fn options_make_a_plan_of_a_plain_table() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("t.csv"), "Up,Down,MTBF (d),cost\nA,B,9,4\nB,A,9,4").unwrap();
    fs::write(folder.path().join("n.csv"), "node,demand\nB,7").unwrap();
    let arguments = "convert t.csv -o - --column from=Up --column to=Down --repair-time 24 --nodes \
        n.csv --node-probability 0.5 --upgrade 0.1 --objective demand --source A";
    let Run(_, written, errors) = batnet(folder.path(), arguments, "");
    let network = batnet::from_json(&written).unwrap_or_else(|_| panic!("{errors}")).network;
    let ([arc], sink) = (&network.arcs[..], &network.nodes[0]) else { panic!("{written}") };
    assert_eq!(
        (arc.existing, arc.probability.value(), arc.options[0].probability.value()),
        (true, 0.9, 0.99)
    );
    assert_eq!((sink.demand, sink.probability.value()), (7.0, 0.5));
    assert_eq!(
        (network.objective, network.sinks),
        (batnet::Objective::Demand, batnet::Sinks::Nodes(vec![0]))
    );
}

#[test]
fn the_library_refuses_a_negative_quantity() {
    let read = batnet::ReadOptions::new().length(-1.0).read(samples().join("bridge.csv"));
    assert!(matches!(read, Err(batnet::ReadError::Invalid(why)) if why.contains("from 0 up")));
}

#[test]
fn an_evaluation_needs_no_costs_and_then_claims_none() {
    for costs in [["", ""], ["4", ""]] {
        let table = format!("from,to,p,cost\n1,2,0.9,{}\n2,3,0.5,{}", costs[0], costs[1]);
        let answer: Value =
            serde_json::from_str(&batnet(samples(), "eval - --json", &table).1).unwrap();
        assert_eq!((answer["reliability"].as_f64(), answer.get("cost")), (Some(0.45), None));
        let text = batnet(samples(), "eval -", &table).1;
        assert!(text.contains("0.45") && !text.contains("Cost"), "{text}");
        assert_eq!(batnet(samples(), "solve -", &table).0, 2);
    }
}
