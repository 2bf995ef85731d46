//! Headings and their units, and links that are listed both ways.

use super::*;

fn with_columns(columns: &[&str]) -> Hints {
    Hints {
        columns: columns.iter().map(|each| each.parse().unwrap()).collect(),
        ..Hints::default()
    }
}

/// The one arc of a table with these further headings and cells.
#[track_caller]
fn arc_of(headings: &str, cells: &str, fill: &Fill) -> crate::network::Arc {
    let text = format!("from;to;{headings}\n1;2;{cells}");
    load_with("t.csv", text, fill).unwrap().network.arcs.remove(0)
}

#[track_caller]
fn assert_close(found: f64, expected: f64, case: &str) {
    assert!((found / expected - 1.0).abs() < 1e-12, "{case}: {found}, not {expected}");
}

#[test]
fn what_stands_in_brackets_is_part_of_the_meaning() {
    let unused = 0.5;
    for (headings, cells, failure) in [
        ("P(fails)", "0.02", 0.02),
        ("P [failure]", "0.02", 0.02),
        ("Probability (of outage, %)", "2", 0.02),
        ("Prob (broken)", "0.02", 0.02),
        ("P(works)", "0.98", 0.02),
        ("Probability (0-1)", "0.98", 0.02),
        ("Reliability (2024 survey)", "0.98", 0.02),
        ("Reliability (10 years)", "0.98", 0.02),
        ("Availability (annual)", "0.98", 0.02),
        ("Unavailability (‰)", "20", 0.02),
        ("Unavailability (h)", "87.6", 0.01),
        ("Unavailability [min/yr]", "5256", 0.01),
        ("Downtime (hours a year)", "87.6", 0.01),
        ("annual_downtime_days", "3.65", 0.01),
        ("Availability (h/a)", "8672.4", 0.01),
        ("Uptime (%)", "99", 0.01),
        ("P;Q", "0.98;0.02", 0.02),
        ("q", "0.02", 0.02),
        ("P (MW);Q (MVAr)", "0.1;0.06", unused),
        ("P [kW]", "0.1", unused),
        ("P (p.u.)", "0.1", unused),
        ("P (bar)", "0.1", unused),
        ("P;Q", "0.1;0.06", unused),
        ("Q", "12", unused),
        ("Q", "0.02", unused),
        ("Q (l/s)", "0.02", unused),
        ("Probability (flood)", "0.02", unused),
        ("Availability (MW)", "0.9", unused),
        ("Availability (h)", "0.9", unused),
        ("Reliability (score)", "1", unused),
        ("Reliability (1 - failure)", "0.9", unused),
        ("Failure probability (per km)", "0.02", unused),
        ("Downtime (h)", "4", unused),
    ] {
        assert_close(
            arc_of(headings, cells, &anything()).probability.complement(),
            failure,
            headings,
        );
    }
    let flow_or_failure = load("t.csv", "from,to,Q,cost\n1,2,0.02,1");
    assert_eq!(outline(&flow_or_failure.network), "1-2 0.98 1");
    assert_warns(&flow_or_failure, "if it is a flow");
}

#[test]
fn times_and_rates_give_the_availability_in_their_units() {
    // Each fails twice a year, and takes 12 hours to repair.
    let (plain, expected) = (Fill { probability: None, ..anything() }, 12.0 / (4380.0 + 12.0));
    let repaired = Fill { repair_time: "12".parse().ok(), ..plain.clone() };
    let by_length = Fill { failure_rate: "0.5".parse().ok(), ..repaired.clone() };
    let with_length = Fill { length: "4".parse().ok(), ..repaired.clone() };
    for (headings, cells, fill) in [
        ("MTBF;MTTR", "4380;12", &plain),
        ("MTBF (years);MTTR (days)", "0,5;0,5", &plain),
        ("mtbf_months;mttr_min", "6;720", &plain),
        ("MTTF;Mean time to repair", "0.5 years;12h", &plain),
        ("Mean time between failures [h];Repair time [h]", "4380;12", &plain),
        ("Failure rate;Repair time", "2;12", &plain),
        ("λ (1/yr);MTTR (h)", "2;12", &plain),
        ("lambda [a⁻¹];MTTR (h)", "2;12", &plain),
        ("Failures per year;Outage duration (h)", "2;12", &plain),
        ("Failure rate (% a year);MTTR (h)", "200;12", &plain),
        ("Outage rate (1/yr);Outage time (h)", "2;12", &plain),
        ("Failure rate (FIT);MTTR (h)", "228310.502283105;12", &plain),
        ("Failure rate (per 10^6 h);MTTR (h)", "228.310502283105;12", &plain),
        ("Failure rate (f/km/yr);Length (m);MTTR (h)", "0.5;4000;12", &plain),
        ("Breaks per 100 km a year;length_km;MTTR (h)", "50;4;12", &plain),
        ("Failure rate [1/(km·a)];Length;MTTR (h)", "0.5;4 km;12", &plain),
        ("MTBF (h)", "4380", &repaired),
        ("Failure rate (1/a);MTTR (h)", "2;", &repaired),
        ("Length", "4", &by_length),
        ("Failure rate (per km)", "0.5", &with_length),
    ] {
        assert_close(arc_of(headings, cells, fill).probability.complement(), expected, headings);
    }
    assert_eq!(arc_of("p;MTBF;MTTR", "0.9;1;1", &plain).probability.value(), 0.9);
    assert_refused(
        "t.csv",
        &[
            ("from,to,MTBF (h),cost\n1,2,9,1", "no probability: give --repair-time HOURS or"),
            ("from,to,MTBF (cycles),MTTR,cost\n1,2,9,1,1", "the arcs have no probability"),
            ("from,to,MTBF,MTTR,cost\n1,2,9,-1,1", "line 2: MTTR: \"-1\" is not a time"),
            ("from,to,MTBF,MTTR,cost\n1,2,9,1 km,1", "line 2: MTTR: \"1 km\" is not a number"),
            ("from,to,failure rate (1/km),MTTR,cost\n1,2,9,1,1", "give --length L"),
        ],
    );
}

#[test]
fn a_cost_per_length_is_multiplied_by_the_length() {
    let fill = Fill { cost: None, ..anything() };
    for (headings, cells) in [
        ("Kosten (€ pro m);Länge (m)", "5;100"),
        ("Cost (EUR/km);Length (m)", "5000;100"),
        ("cost_per_m;length_km", "5;0.1"),
        ("Unit cost [$/ft];Length [mi]", "0.5;0.18939393939394"),
        ("Cost a metre;Length", "5;100"),
        ("Price (€ m⁻¹);Length", "5;100 m"),
        ("Cost per 100 m;Length (m)", "500;100"),
        ("Cost;Cost (€/m);Length", "500;7;100"),
    ] {
        assert_eq!(arc_of(headings, cells, &fill).cost.to_string(), "500", "{headings}");
    }
    assert_refused(
        "t.csv",
        &[
            (
                "from,to,p,Cost (€ pro m)\n1,2,1,5",
                "no length to go with the cost per length: give --length",
            ),
            ("from,to,p,Cost (€ pro Jahr),length\n1,2,1,5,1", "the arcs have no cost"),
            ("from,to,p,Cost (€/m2),length\n1,2,1,5,1", "the arcs have no cost"),
        ],
    );
}

#[test]
fn a_length_is_supplied_where_a_node_has_no_place() {
    let text = "graph [ node [ id 1 Longitude 0 Latitude 0 ] node [ id 2 Longitude 90 Latitude 0 ] node [ id 3 ]
        edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]";
    let fill = Fill { cost: Some(CostFill::Length), ..anything() };
    assert_invalid(load_with("t.gml", text, &fill), "at both ends: give --length L for such arcs");
    let fill = Fill { length: "100".parse().ok(), ..fill };
    assert_eq!(
        outline(&load_with("t.gml", text, &fill).unwrap().network),
        "1-2 0.5 10007.543, 2-3 0.5 100"
    );
}

#[test]
fn the_ends_are_the_columns_that_name_nodes() {
    for (header, first, second) in [
        ("Start,End,From node,To node", "2025,2026,A,B", "2026,2027,B,C"),
        ("From,To,From site,To site", "2025,2026,A,B", "2026,2027,B,C"),
        ("From,To,From node,To node", "0,150,A,B", "150,300,B,C"),
        ("From,To,Source,Target", "0,150,A,B", "0,300,B,C"),
        ("Start,End,Upstream,Downstream", "1,2,A,B", "3,4,B,C"),
        ("From,To,Origin,Destination", "01/02/2024,03/02/2024,A,B", "01/03/2024,03/03/2024,B,C"),
        ("From (km),To (km),Start,End", "0,2,A,B", "2,3,B,C"),
        ("from,to,start site,end site", "0+000,1+500,A,B", "1+500,2+000,B,C"),
        ("Source,A End,Z End", "survey,A,B", "map,B,C"),
        ("Start,End,B-End,A-End", "8:00,9:00,B,A", "9:00,9:30,C,B"),
        ("Site Z,Site A", "B,A", "C,B"),
        ("End 1,End 2", "A,B", "B,C"),
        ("name,bus0,bus1", "x,A,B", "y,B,C"),
        ("From,To,From city,To city", "A,B,Rome,Rome", "B,C,Rome,Pisa"),
    ] {
        assert_eq!(
            arcs("t.csv", [header, first, second].join("\n")),
            "A-B 0.5 99, B-C 0.5 99",
            "{header}"
        );
    }
    assert_refused(
        "t.csv",
        &[("Start,End,Up,Down\n2025,2026,A,B", "so others may be the ends: give --column from=")],
    );
    let route = load_with("t.csv", "From (km),To (km)\n0,2\n2,3", &anything()).unwrap();
    assert_warns(&route, "are read as the ends, though they look like times or distances");
}

#[test]
fn the_user_says_which_column_is_which() {
    let fill = Fill { all_terminal: true, ..Fill::default() };
    for (name, text, columns) in [
        (
            "t.csv",
            "de;à;fiabilité;coût\nA;B;0,9;4",
            &["from=DE", "to=à", "probability=fiabilité", "cost=coût"][..],
        ),
        ("t.csv", "from,to,x,y,p,cost\n1,2,A,B,0.9,4", &["from=x", "to=y"]),
        (
            "t.csv",
            "from,to,p,Loss (%),cost,price\nA,B,0.3,10,1,4",
            &["failure-probability=Loss", "cost=price"],
        ),
        ("t.csv", "from,to,p,reliability,cost\nA,B,0.3,0.9,4", &["none=p"]),
        ("t.csv", "from,to,Life (d),Mend (d),cost\nA,B,9,1,4", &["mtbf=Life", "mttr=Mend"]),
        ("t.csv", "x1,B,A,steel,4,0.9", &["from=3", "to=2", "cost=5", "probability=6"]),
        ("t.txt", "A B 4 0.9", &["cost=3", "probability=4"]),
        ("t.csv", "w,x,y,z\nA,B,0.9,4", &["from=1", "to=2", "probability=3", "cost=z"]),
        ("t.dot", "graph { A -- B [weight=0.9, cost=4] }", &["probability=weight"]),
    ] {
        let loaded = hinted(name, text, with_columns(columns), &fill).unwrap();
        assert_eq!(outline(&loaded.network), "A-B 0.9 4", "{text}");
    }
    let absent = hinted("t.csv", "from,to,p\n1,2,1", with_columns(&["cost=price"]), &fill);
    assert_invalid(
        absent,
        "is called \"price\", only \"from\", \"to\", \"p\": give --column cost=HEADING",
    );
    assert!(
        "colour=x".parse::<Assignment>().unwrap_err().to_string().contains("use one of from, to")
    );
}

#[test]
fn links_listed_in_both_directions_throughout_are_one_arc_each() {
    for (name, text, expected) in [
        ("t.csv", "from,to,p\nA,B,0.9\nB,C,0.8\nC,B,80%\nB,A,0.90", "A-B 0.9 99, B-C 0.8 99"),
        ("t.csv", "from,to,cost\nA,B,1\nA,B,2\nB,A,2\nB,A,1", "A-B 0.5 1, A-B 0.5 2"),
        (
            "t.csv",
            "u,v,oneway,length\nA,B,False,9.0000001\nB,A,False,9\nB,C,True,5",
            "A-B 0.5 99, B>C 0.5 99",
        ),
        ("t.txt", "1 2\n2 1\n2 3\n3 2", "1-2 0.5 99, 2-3 0.5 99"),
        ("t.dot", "graph { a -- b [metric=1]; b -- a [metric=5] }", "a-b 0.5 99"),
    ] {
        assert_eq!(arcs(name, text), expected);
        let fill = Fill { sources: vec![expected[..1].into()], ..anything() };
        assert_warns(&load_with(name, text, &fill).unwrap(), "--both-ways parallel keeps two");
        let hints = Hints { both_ways: Some(BothWays::Parallel), ..Hints::default() };
        let parallel = hinted(name, text, hints, &fill).unwrap().network;
        assert!(parallel.arcs.len() > expected.split(", ").count());
        fuzz::assert_reads_back(&parallel);
    }
}

#[test]
fn true_parallel_arcs_stay_parallel() {
    for (name, text, kept, merged) in [
        ("t.csv", "from,to\nA,B\nA,B", 2, 2),
        ("t.csv", "from,to,p\nA,B,0.9\nB,A,0.8", 2, 1),
        ("t.csv", "from,to\nA,B\nB,A\nB,C\nC,D", 4, 3),
        ("t.csv", "from,to,p\nA,B,0.9\nB,A,0.8\nB,C,0.9\nC,B,0.7", 4, 2),
        ("t.inp", "[JUNCTIONS]\nA 0\nB 0\n[PIPES]\n1 A B 1 1 1\n2 B A 1 1 1", 2, 1),
        ("t.dot", "digraph { A -> B -> A }", 2, 1),
        ("t.json", r#"{"arcs": [{"from": "A", "to": "B"}, {"from": "B", "to": "A"}]}"#, 2, 1),
    ] {
        let fill = Fill { sources: vec!["A".into()], ..anything() };
        let count = |both_ways| {
            hinted(name, text, Hints { both_ways, ..Hints::default() }, &fill)
                .unwrap()
                .network
                .arcs
                .len()
        };
        assert_eq!([count(None), count(Some(BothWays::Merge))], [kept, merged], "{text}");
    }
    let nearly = "from,to,p,cost\n1,2,1,1\n2,1,1,1\n2,3,1,1\n3,2,1,1\n3,4,1,1";
    let by_way = "from,to,p,cost\n1,2,1,1\n2,1,1,2\n2,3,1,3\n3,2,1,4";
    assert_refused("t.csv", &[(by_way, "give --both-ways merge or --both-ways parallel")]);
    assert_refused("t.csv", &[(nearly, "line 3: links are listed in both directions (2 of 3)")]);
}

#[test]
fn circuits_and_lines_out_of_service_change_the_network() {
    let text = ",name,from_bus,to_bus,parallel,in_service\n0,L1,0,1,2.0,True\n1,L2,1,2,1,True\n2,L3,0,2,3,False\n3,L4,2,3,1,True";
    assert_eq!(arcs("t.csv", text).replace(" 0.5 99", ""), "0-1, 0-1, 1-2, 2-3");
    let loaded = load_with(
        "t.csv",
        format!("{text}\n\n,name,in_service\n0,Bus A,True\n3,Bus D,False"),
        &anything(),
    )
    .unwrap();
    let ids: Vec<&str> = loaded.network.arcs.iter().map(|arc| arc.id.as_str()).collect();
    assert_eq!((ids, loaded.network.nodes.len()), (vec!["a1", "a1/2", "a2"], 3));
    assert_warns(&loaded, "dropped arc \"a3\" (not in service) and 1 more");
    assert_eq!(arcs("t.csv", "fbus,tbus,status\n1,2,1\n2,3,0"), "1-2 0.5 99");
}
