//! Existing arcs, options, nodes' values, risks and demand, in every format.

use crate::network::{Objective, Probability};

use super::workbooks::{rows, workbook};
use super::*;

/// What a network has beyond its arcs' plain values, in a line.
pub(super) fn extras(network: &Network) -> String {
    let mut parts = Vec::new();
    let options = |options: &[crate::network::ComponentOption]| -> String {
        options.iter().map(|o| format!(" [{} {} {}]", o.name, o.probability, o.cost)).collect()
    };
    for arc in network.arcs.iter().filter(|arc| arc.existing || !arc.options.is_empty()) {
        parts.push(format!(
            "{}{}{}",
            arc.id,
            if arc.existing { " exists" } else { "" },
            options(&arc.options)
        ));
    }
    for node in &network.nodes {
        let mut text = String::new();
        text.extend(
            (node.probability != Probability::ONE).then(|| format!(" p={}", node.probability)),
        );
        text.extend(node.cost.map(|cost| format!(" c={cost}")));
        text.extend((node.demand != 1.0).then(|| format!(" d={}", node.demand)));
        text += &options(&node.options);
        parts.extend((!text.is_empty()).then(|| format!("{}{text}", node.id)));
    }
    for risk in &network.risks {
        let arcs = risk.arcs.iter().map(|&arc| network.arcs[arc].id.as_str());
        let members: Vec<&str> =
            arcs.chain(risk.nodes.iter().map(|&n| network.nodes[n].id.as_str())).collect();
        parts.push(format!("{} {} ({})", risk.id, risk.failure_probability, members.join(" ")));
    }
    parts.join("; ")
}

#[track_caller]
pub(super) fn extras_of(name: &str, content: impl AsRef<[u8]>) -> String {
    extras(&load_with(name, content, &anything()).unwrap().network)
}

fn node_file(name: &str, content: impl AsRef<[u8]>) -> Hints {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), content).unwrap();
    Hints { nodes: Some(File::open(&folder.path().join(name)).unwrap()), ..Hints::default() }
}

#[test]
fn version_two_is_read_whole_and_written_back_as_it_was() {
    let loaded = load("v2.json", sample("version-2.json"));
    assert_eq!(
        extras(&loaded.network),
        "main exists [relined 0.97 4] [replaced 0.99999999999999999 9]; link exists; \
         Works p=0.999 [standby pump 0.9999 40]; North c=5; Town d=1200.5; \
         river crossing 0.002 (main bypass); storm 1e-20 (main North)"
    );
    assert_eq!(loaded.network.arcs[0].options[1].probability.complement(), 1e-17);
    assert_eq!(
        (loaded.network.objective, loaded.lossy, loaded.warnings),
        (Objective::Demand, false, vec![])
    );
    assert_eq!(to_json(&loaded.network), sample("version-2.json"));
    assert_eq!(to_csv(&loaded.network), sample("version-2.csv"));
    fuzz::assert_reads_back(&loaded.network);
}

#[test]
fn a_file_is_of_version_two_only_if_an_older_release_would_misread_it() {
    let file = |arc: &str, node: &str, rest: &str| {
        format!(
            r#"{{"version": 2, "sources": [1], "sinks": [2], "nodes": [{{"id": 1{node}}}],
            "arcs": [{{"from": 1, "to": 2, "probability": 0.9, "cost": 1{arc}}}]{rest}}}"#
        )
    };
    for (text, version) in [
        (
            file(
                r#", "existing": false, "options": []"#,
                r#", "probability": 1"#,
                r#", "risks": [], "objective": "all""#,
            ),
            1,
        ),
        (file("", r#", "demand": 40"#, ""), 1),
        (file(r#", "existing": true"#, "", ""), 2),
        (file(r#", "options": [{"name": "worse", "probability": 0, "cost": 0}]"#, "", ""), 2),
        (file("", r#", "probability": 0.99999999999999999999"#, ""), 2),
        (file("", r#", "cost": 0"#, ""), 2),
        (file("", r#", "pin": "out""#, ""), 2),
        (file("", "", r#", "objective": "demand""#), 2),
        (file("", "", r#", "risks": [{"id": "r", "failure_probability": 0.1, "nodes": [2]}]"#), 2),
    ] {
        let loaded = load("n.json", &text);
        assert!(to_json(&loaded.network).contains(&format!("\"version\": {version},")), "{text}");
        assert_eq!(loaded.warnings, [""; 0]);
        fuzz::assert_reads_back(&loaded.network);
    }
}

#[test]
fn bad_planning_input_gets_the_place_and_the_mend() {
    let with = |from: &str, to: &str| sample("version-2.json").replacen(from, to, 1);
    assert_refused(
        "n.json",
        &[
            (
                &with("\"bypass\"]", "\"bypas\"]"),
                "line 19, column 77: risk \"river crossing\" lists \"bypas\", which is not the id of an arc: correct",
            ),
            (
                &with("[\"North\"]}", "[\"South\"]}"),
                "lists \"South\", which is not the id of a node",
            ),
            (
                &with("\"storm\"", "\"river crossing\""),
                "line 20, column 12: the risk id \"river crossing\" is used twice",
            ),
            (
                &with("0.002", "1.2"),
                "line 19, column 53: failure_probability: \"1.2\" is not a probability",
            ),
            (
                &with("\"failure_probability\": 0.002", "\"probability\": 0.002"),
                "this risk has no \"failure_probability\"",
            ),
            (
                &with("\"replaced\"", "\"relined\""),
                "line 14, column 164: arc \"main\" has two options named \"relined\": rename one",
            ),
            (&with("\"relined\"", "\"\""), "an option's name is empty"),
            (&with(", \"cost\": 4}", "}"), "this option has no \"cost\""),
            (&with("0.97", "\"NA\""), "option \"relined\" of arc \"main\" has no probability"),
            (&with("0.97", "-0.97"), "is not a probability"),
            (
                &with("0.999,", "99.9,"),
                "line 9, column 36: probability: \"99.9\" is not a probability",
            ),
            (
                &with("1200.5", "-1"),
                "line 11, column 30: demand: \"-1\" is not a demand: write zero or more",
            ),
            (
                &with("1200.5", "0").replace("\"North\", \"Town\"", "\"Town\""),
                "every sink's demand is 0",
            ),
            (&with("\"demand\"", "\"most\""), "line 4, column 16: \"most\" is not an objective"),
            (&with("true", "\"maybe\""), "existing: \"maybe\" is neither true nor false"),
            (
                &with("\"sources\": [\"Works\"],", ""),
                "the share of demand that is reached depends on it: give --source",
            ),
        ],
    );
    let with = |from: &str, to: &str| sample("version-2.csv").replacen(from, to, 1);
    assert_refused(
        "t.csv",
        &[
            (
                &with("; storm", "; strom"),
                "line 2: \"strom\" is not a risk: declare it, or use one of \"river crossing\", \"storm\"",
            ),
            (&with("replaced", "relined"), "line 4: arc \"main\" has two options named"),
            (&with("replaced", ""), "line 4: the arc id \"main\" is used twice"),
            (&with("North,0.97", "Town,0.97"), "line 3: arc \"main\" has other ends here"),
            (&with("4,,,,", "4,,in,,"), "line 3: an option cannot be pinned"),
            (
                &with("0.97,4", "0.97,"),
                "line 3: option \"relined\" of arc \"main\" has no cost: add it",
            ),
            (
                &with("0.002", "0,002"),
                "line 14: a risk has an id and a failure probability and no more",
            ),
            (&with("0.002", ""), "line 14: risk \"river crossing\" has no failure probability"),
            (&with("standby pump", ""), "line 19: node \"Works\" is listed twice"),
            (&with("1200.5", "-3"), "line 21: demand: \"-3\" is not a demand"),
            (&with("version,2", "version,3"), "update batnet"),
        ],
    );
}

#[test]
fn an_option_is_a_further_row_with_the_arcs_id() {
    for rows in [
        "m,A,B,,yes,0.8,\nm,A,B,lined,,0.9,4\ns,B,C,,no,0.7,3",
        "m,A,B,lined,no,0.9,4\ns,B,C,NA,,0.7,3\nm,B,A,,x,0.8,",
        "m,A,B,-,Existing,0.8,\nm,,,lined,yes,90%,4\ns,B,C,None,Planned,0.7,3",
        "m,A,B,lined,0,0.9,4\nm,A,B,as it is,1,0.8,\ns,B,C,,0,0.7,3",
    ] {
        let text = format!("ID,From,To,Option,Existing?,Reliability,Cost\n{rows}");
        let network = load_with("t.csv", text, &Fill { all_terminal: true, ..Fill::default() })
            .unwrap()
            .network;
        assert_eq!(extras(&network), "m exists [lined 0.9 4]", "{rows}");
        assert_eq!(outline(&network).replace("B-A", "A-B"), "A-B 0.8 0, B-C 0.7 3");
    }
}

#[test]
fn columns_that_mean_something_else_are_passed_over_with_a_warning() {
    for (heading, cells) in [
        ("Risk", ["High", "Low"]),
        ("Option", ["A", "B"]),
        ("Existing", ["DN200", "DN150"]),
        ("Existing", ["1", "2"]),
        ("Parallel", ["yes", "no"]),
        ("In service", ["1998", "2004"]),
    ] {
        let text = format!(
            "id,from,to,p,cost,{heading}\nx,1,2,0.9,4,{}\ny,2,3,0.8,5,{}",
            cells[0], cells[1]
        );
        let loaded = load("t.csv", text);
        assert_eq!(
            (outline(&loaded.network).as_str(), loaded.network.extension()),
            ("1-2 0.9 4, 2-3 0.8 5", None)
        );
        assert_warns(&loaded, &format!("line 2: \"{heading}\" is not used"));
    }
    let slip = "from,to,p,cost,existing\n1,2,1,1,yes\n2,3,1,1,yse";
    assert_refused("t.csv", &[(slip, "line 3: existing: \"yse\" is neither")]);
}

#[test]
fn a_table_of_nodes_may_stand_anywhere() {
    let (arcs, nodes) = (
        "From,To,Reliability,Cost\nA,B,0.9,5\nB,C,0.9,4\n",
        "Node,Availability,Demand\nB,0.5,\nC,,7\n",
    );
    let long: String = (0..900).map(|n| format!("n{n},,1\n")).collect();
    for text in [
        format!("{arcs}\n{nodes}"),
        format!("{arcs}{nodes}"),
        format!("{arcs},,,\nNodes,,,\n{nodes}Total,,7\n\nBudget,9\n"),
        format!("Sites\n{nodes}\nLinks\n{arcs}"),
        format!("{nodes}{long}{arcs}"),
        format!("{arcs}\n{nodes}").replace(',', ";").replace('.', ",").to_uppercase(),
        format!("{arcs}\nId,Name,Failure probability,Demand\n,,%,l/s\n1,B,50,\n2,C,,7\n"),
        "From,To,Reliability,Cost,,Node,Reliability,Demand\nA,B,0.9,5,,A,,\nB,C,0.9,4,,B,0.5,\n,,,,,C,,7".into(),
    ] {
        let network = load_with("t.csv", &text, &anything()).unwrap().network;
        assert_eq!(outline(&network), "A-B 0.9 5, B-C 0.9 4", "{text}");
        assert_eq!(extras(&network), "B p=0.5; C d=7", "{text}");
    }
    let sheet = |text: &str| rows(&text.replace(',', "|"));
    assert_eq!(
        extras_of(
            "w.xlsx",
            workbook(
                &[
                    ("Sites", &sheet(nodes)),
                    ("Loads", &sheet("bus,in_service\nB,no")),
                    ("Pipes", &sheet(arcs))
                ],
                ""
            )
        ),
        "B p=0.5; C d=7"
    );
    for hints in [
        node_file("n.csv", nodes),
        node_file("n.txt", format!("Survey\n{}", nodes.replace(',', "\t"))),
        node_file("n.xlsx", workbook(&[("Sheet1", &sheet(nodes))], "")),
    ] {
        assert_eq!(
            extras(&hinted("t.csv", arcs, hints, &anything()).unwrap().network),
            "B p=0.5; C d=7"
        );
    }
}

#[test]
fn a_file_of_nodes_goes_with_any_format_and_has_its_own_places() {
    let read =
        |nodes: &str| hinted("b.gml", sample("bridge.gml"), node_file("n.csv", nodes), &anything());
    assert_eq!(
        extras(&read("city,MTBF (days),MTTR (days)\nKöln,99,1").unwrap().network),
        "4 p=0.99"
    );
    assert_invalid(
        read("node,demand\n1,2\n2,many"),
        "n.csv, line 3: demand: \"many\" is not a number",
    );
    assert_invalid(
        read("node,demand\nRome,2"),
        "n.csv, line 1: this table names none of the nodes",
    );
    assert_invalid(read("1,2\n3,4"), "n.csv: no header names the nodes");
}

#[test]
fn graph_attributes_go_by_the_same_names() {
    let option = r#"[{"name": "twin", "probability": 0.99, "cost": 2}]"#;
    let risk = r#"[{"id": "r", "failure_probability": 0.1, "nodes": ["2"]}]"#;
    let [dot_option, dot_risk] = [option, risk].map(dot_quoted);
    for (name, text) in [
        ("t.dot", format!("graph {{ risks={dot_risk}; node [pin=true]; 2 [reliability=0.5, price=7, demand=3, p=12, q=0.2]
            1 -- 2 [id=e, existing=true, reliability=0.9, risk=r, options={dot_option}] }}")),
        ("t.gml", "graph [ risks [ id \"r\" failure_probability 0.1 nodes \"_networkx_list_start\" nodes 2 ]
            node [ id 1 P 0.3 ] node [ id 2 unavailability 0.5 cost 7 Demand 3 ]
            edge [ source 1 target 2 id \"e\" existing 1 p 0.9 risk \"r\" options [ name \"twin\" probability 0.99 cost 2 ] ] ]".into()),
        ("t.json", format!(r#"{{"graph": {{"risks": {risk}}}, "nodes": [{{"id": 1, "cost": "low"}}, {{"id": 2, "availability": 0.5, "capex": 7, "demand": 3}}],
            "links": [{{"source": 1, "target": 2, "id": "e", "existing": true, "p": 0.9, "risks": ["r"], "options": {option}}}]}}"#)),
        ("t.graphml", format!(r#"<graphml><graph edgedefault="undirected"><data key="risks">{risk}</data><node id="1"/>
            <node id="2"><data key="probability">0.5</data><data key="cost">7</data><data key="demand">3</data></node>
            <edge id="e" source="1" target="2"><data key="existing">true</data><data key="p">0.9</data><data key="risk">r</data></edge>
            <edge id="e" source="1" target="2"><data key="option">twin</data><data key="p">0.99</data><data key="cost">2</data></edge></graph></graphml>"#)),
    ] {
        let network = load(name, text).network;
        assert_eq!(extras(&network), "e exists [twin 0.99 2]; 2 p=0.5 c=7 d=3; r 0.1 (e 2)", "{name}");
        assert_eq!(outline(&network), "1-2 0.9 0");
    }
}

#[test]
fn a_flows_negative_demand_counts_only_under_that_objective() {
    let text = "graph { 1 [demand=-5]; 2 [demand=5]; 1 -- 2 }";
    assert_eq!(extras_of("t.dot", text), "");
    let fill = Fill { objective: Some(Objective::Demand), sources: vec!["1".into()], ..anything() };
    assert_invalid(load_with("t.dot", text, &fill), "column 19: demand: \"-5\" is not a demand");
}

#[test]
fn under_demand_the_source_is_named_and_the_sinks_are_those_that_have_one() {
    let fill = Fill { objective: Some(Objective::Demand), ..anything() };
    assert_invalid(load_with("t.txt", "1 2\n2 3", &fill), "depends on it: give --source NODE");
    let fill = Fill { sources: vec!["1".into()], all_terminal: false, ..fill };
    let loaded = load_with("t.dot", "graph { 2 [demand=4]; 3 [demand=0]; 1 -- 2 -- 3 }", &fill);
    assert_eq!(terminals(&loaded.unwrap().network), "1 to 2");
}

#[test]
fn a_node_probability_and_an_upgrade_are_supplied() {
    let text =
        "from,to,p,cost\n1,2,0.9,4\n2,3,0.999999999999999999,5\n\nnode,reliability\n2,1\n3,0.5";
    let fill = Fill {
        node_probability: "0.7".parse().ok(),
        upgrade: "0.1".parse().ok(),
        ..Fill::default()
    };
    assert_eq!(
        extras(&load_with("t.csv", text, &fill).unwrap().network),
        "a1 exists [upgraded 0.99 4]; a2 exists [upgraded 0.9999999999999999999 5]; 3 p=0.5; 1 p=0.7"
    );
    assert_invalid(
        load_with("t.csv", "from,to,p,existing\n1,2,0.9,yes", &fill),
        "the arcs have no cost",
    );
}

#[test]
fn an_epanet_demand_is_its_base_times_the_mean_of_its_pattern() {
    let file = |options: &str| {
        format!(
            "[JUNCTIONS]\na 0 10\nb 0 1 big\nc 0 99\nd 0\n[RESERVOIRS]\nr 9\n[PIPES]\n1 r a 1 1 1\n2 a b 1 1 1\n\
             3 b c 1 1 1\n4 c d 1 1 1\n[DEMANDS]\nc 2 big\nc 4\n[PATTERNS]\n1 1 2\n\
             big 1 1 1 1 1 1 1 1 1\nbig 191\n[OPTIONS]\n{options}"
        )
    };
    let demands = |options: &str, sinks: &[&str]| {
        let sinks = sinks.iter().map(|sink| sink.to_string()).collect();
        let fill =
            Fill { sinks, all_terminal: false, objective: Some(Objective::Demand), ..anything() };
        let nodes = load_with("t.inp", file(options), &fill).unwrap().network.nodes;
        nodes.iter().map(|node| node.demand).collect::<Vec<_>>()
    };
    assert_eq!(demands("", &[]), [15.0, 20.0, 46.0, 0.0, 0.0]);
    assert_eq!(demands("Pattern big", &["a", "d"]), [200.0, 20.0, 120.0, 0.0, 0.0]);
    assert_eq!(demands("Pattern absent", &["d", "r"]), [10.0, 20.0, 44.0, 1.0, 1.0]);
}
