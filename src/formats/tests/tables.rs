use super::*;

#[test]
fn tables_as_people_save_them_give_the_same_arcs() {
    for text in [
        "from,to,probability,cost\n1,2,0.95,1200.5\n2,3,0.9,4",
        "1,2,0.95,1200.5\n2,3,0.9,4\n",
        "1 2 0.95 1200.5 #main\n2 3 0.9 4",
        "Source,A,Sink,C\nfrom,to,probability,cost\n1,2,0.95,1200.5\n2,3,0.9,4",
        "1, 2, 0.95, 1200.5,\n2, 3, 0.9, 4,\n",
        "Mains from north to south\n1 2 0,95 1200,5\n2\t3  0,9 4\n",
        "Title\n\n1;2;0,95;1.200,50\n2;3;0,9;4\n",
        "COST\tTarget\tSOURCE\tp\n$1,200.50\t2\t1\t95%\n$4\t3\t2\t90 %\n",
        "sep=|\nu|v|availability|price [EUR]\n1|2|0.95|EUR 1'200.50\n2|3|0.9|4,-\n",
        "| From | To | Prob. | Cost |\n|---|---|--:|--:|\n| 1 | 2 | .95 | 1 200.5 |\n| 2 | 3 | .9 | 4 |\n",
        "\"Links from A to B\",,,\n\"fromNode\",\"toNode\",\"Reliability\",\"Build cost\"\n\"1\",\"2\",\"0,95\",\"1200,5\"\n\"2\",\"3\",\"0,9\",\"4\"\n",
        ",source,target,probability,cost\n0,1.0,2.0,0.95,1200.5\n1,2,3.0,0.9,4.0\n",
        "#,from,to,probability,cost\n1,1,2,0.95,1200.5\n2,2,3,0.9,4\n",
        "# columns: from, to, cost, probability\n1 2 1200.5 0.95\n2 3 4 0.9\n",
        "# distances from head office\n1 2 0.95 1200.5\n2 3 0.9 4\n",
        "from,to,p,cost\n-,-,-,EUR\n1,2,0.95,1200.5\nfrom,to,p,cost\n2,3,0.9,4\nTotal,,,1204.5\nSource: a survey\n",
        "source,from,to,probability,cost,price\nmap,1,2,0.95,1200.5,1\nmap,2,3,0.9,4,1\n",
        "node1,node2,failure probability,cost\n1,2,0.05,1200.5\n2,3,0.1,4\n",
        "from;to;Probability of failure (%);cost\n1;2;5;1200,5\n2;3;10;4\n",
        "cost,p,to,from,id\n1200.5,0.95,2E+00,1,x\n4,0.9,3,2,y\n1204.5,,,,Total\n",
        "from,to,p,cost,note\n1,2,0.95,1200.5,\n,,,,seen\n2,3,0.9,4,\n,,,1204.5,\n",
        "from_bus,to_bus,p,cost\n1,2,0.95,1200.5\n2,3,0.9,4\n",
        "\"from\" \"to\" \"p\" \"cost\"\n\"1\" 1 2 0.95 1200.5\n\"2\" 2 3 0.9 4\n",
        "   from  to     p    cost\n0     1   2  0.95  1200.5\n1     2   3  0.90     4.0\n",
        "from,to,P(fail),cost\n=\"1\",2,0.05,1200.5\n2,\u{a0}3\u{200b},0.1,4\n",
    ] {
        assert_eq!(arcs("t.csv", text), "1-2 0.95 1200.5, 2-3 0.9 4", "{text}");
    }
}

#[test]
fn names_are_not_taken_for_headers_or_separators() {
    for (text, expected) in [
        ("u v 0.9 3\nv w 0.8 1", "u-v 0.9 3, v-w 0.8 1"),
        ("a b\nsource sink\n", "a-b 0.5 99, source-sink 0.5 99"),
        ("Node 1,Node 2\nNode 2,Node 3", "Node 1-Node 2 0.5 99, Node 2-Node 3 0.5 99"),
        ("\"New York\" Boston 0.9", "New York-Boston 0.9 99"),
        ("from,to\n\"a,\"\"b\"\"\",12\" main", "a,\"b\"-12\" main 0.5 99"),
        ("a b {}\nb c {'weight': 3}", "a-b 0.5 99, b-c 0.5 99"),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected", "a>b 0.5 99, b-c 0.5 99"),
        ("from,to,direction\na,b,One way\nb,c,both", "a>b 0.5 99, b-c 0.5 99"),
        ("from,to,direction,type\na,b,north,steel", "a-b 0.5 99"),
        ("Upstream,Downstream\na,b\nUPSTREAM,DOWNSTREAM", "a-b 0.5 99"),
        ("from,to,one-way\na,b,YES\nb,c,", "a>b 0.5 99, b-c 0.5 99"),
    ] {
        assert_eq!(arcs("t.txt", text), expected);
    }
}

#[test]
fn a_column_that_only_resembles_a_probability_or_a_cost_is_neither() {
    for name in [
        "failure rate",
        "cost per km",
        "Cost (EUR/km)",
        "unit cost",
        "weight",
        "P(no failure)",
        "probability (not working)",
        "repair probability",
    ] {
        let loaded = load_with("t.csv", format!("from,to,{name}\n1,2,0.25"), &anything()).unwrap();
        assert_eq!(outline(&loaded.network), "1-2 0.5 99");
        assert_warns(&loaded, name);
    }
}

#[test]
fn a_column_settles_its_own_separators() {
    for (costs, expected) in [
        (["1,234", "2.5"], ["1234", "2.5"]),
        (["1,234", "2,5"], ["1.234", "2.5"]),
        (["1.234", "2,5"], ["1234", "2.5"]),
        (["1.234", "1.000.000"], ["1234", "1000000"]),
        (["1,234", "12,34,567"], ["1234", "1234567"]),
        (["1,234", "0,125"], ["1.234", "0.125"]),
        (["1.234", "7"], ["1.234", "7"]),
    ] {
        let text = format!("from,to,p,cost\n1,2,1,\"{}\"\n2,3,1,\"{}\"", costs[0], costs[1]);
        assert_eq!(arcs("t.csv", text), format!("1-2 1 {}, 2-3 1 {}", expected[0], expected[1]));
    }
}

#[test]
fn the_decimal_mark_can_be_given() {
    for (mark, expected) in [(Mark::Point, "1-2 1 1234"), (Mark::Comma, "1-2 1 1.234")] {
        let hints = Hints { decimal_mark: Some(mark), ..Hints::default() };
        let draft = read_bytes("t.csv", b"from;to;p;cost\n1;2;1,000;1,234", hints).unwrap();
        assert_eq!(outline(&draft.complete(&Fill::default()).unwrap().network), expected);
    }
}

#[test]
fn ambiguous_and_broken_tables_are_refused_at_their_line() {
    assert_refused(
        "t.csv",
        &[
            (
                "from,to,p,cost\n1,2,0.9,7\n2,3,0.9,\"1,234\"",
                "t.csv, line 3: cost: \"1,234\" could mean 1234 or 1.234",
            ),
            ("from;to;p;cost\n1;2;0,9;1.234", "--decimal-mark"),
            ("from\tto\tp\tcost\n1\t2\t90%\t1.234", "--decimal-mark"),
            ("from,to,p,cost\n1,2,0,9,4", "line 2: this row has 5 cells, not 4"),
            ("from to p cost\n1 2 0.9 4\n2 3 4", "line 3: this row has 3 cells, not 4"),
            (
                "from,to,p,cost,note\n1,2,0.9,4,\n2,3,0.9,1,200,",
                "line 3: this row has 6 cells, not 5",
            ),
            ("from\tto\tp\tcost\nNew York\t\t0.9\t5", "line 2"),
            ("from\tto\tp\tcost\n\tNew York\t0.9\t5\n", "line 2"),
            ("New York\t\t0.9\t5", "line 1"),
            ("from,to,p,cost\n1,2,95,4", "\"95\" is not a probability"),
            ("from,to,reliability %,cost\n1,2,0.95,4", "looks like a fraction"),
            ("from,to,p,cost\n1,2,0.9,$4\n2,3,0.9,€4", "line 3: cost: \"€4\" is not in $"),
            ("from,to,p,cost\n1,2,0.9,4k", "\"4k\" is not a number"),
            ("from,to,p,cost\n1,2,0.9,5m", "\"5m\" is not a number"),
            ("from,to,p,cost\n1,2,0.9,(4)", "is not a number"),
            ("from,to,p,cost\n1,2,0.9,-$4", "is negative"),
            ("from,to,p,cost\n1,2,0.9,1.2.3", "is not a number"),
            ("from,to,p,cost\n1,2,0.9,4\n2,,0.9,4", "line 3: this row has nothing under \"to\""),
            ("from,to,p,cost\n1,2,0.9,4\n2;3;0.9;4", "line 3: this row has nothing under \"to\""),
            ("from,to,p,cost\n1,2,0.9,4\n#REF!,3,0.9,4", "line 3: #REF! is a spreadsheet's error"),
            ("from,to,p,cost,note\n1,2,0.9,4,\"old\n2,3,0.9,4,", "line 2: a quote is never closed"),
            ("from,to,p,cost,cost\n1,2,0.9,4,5", "two columns are called \"cost\""),
            ("from,to,p,cost,Cost\n1,2,0.9,4,5", "two values"),
            ("from,to,p,reliability,cost\n1,2,0.9,0.8,4", "could both be the probability"),
            ("source,start,end,p\nmap,1,2,0.9", "could all be an arc's ends"),
            (
                "id,from,to,p,cost\nx,1,2,0.9,4\nx,2,3,0.9,4",
                "line 3: the arc id \"x\" is used twice",
            ),
            ("de,à,fiabilité,coût\n1,2,0.9,4", "line 1: \"de à fiabilité coût\" is neither"),
            ("from,to,p,cost\n1,2,0.9,4\n,,0.9,4", "line 3: this row has nothing under \"from\""),
            ("from,to,direction\n1,2,one-way\n2,3,reverse", "line 3: directed: \"reverse\" is"),
            ("A B\nB C 0.9 4", "line 1: \"A B\" is neither"),
            ("Title\nA B 4\nC A 0.9 4", "line 2: \"A B 4\" is neither"),
            ("*Vertices 2\n1 \"a\"\n2 \"b\"\n*Arcs\n1 2 1", "this is a Pajek file"),
            ("%%MatrixMarket matrix\n2 2 1\n1 2 1", "this is a Matrix Market file"),
            ("from,to,p,cost\n1,2,0.9,-", "\"-\" is not a number"),
            ("from,to,p,cost\n1,2,0.9,1e-30", "more than 18 decimal places"),
            ("parent,child\n1,2\n2,3", "is neither"),
            ("1,1,2,0.9,4", "more than four columns"),
            ("from,to\n1,2\n#batnet,sauce,1", "line 3: a #batnet row is"),
        ],
    );
}

#[test]
fn what_is_skipped_or_assumed_is_reported() {
    for (text, expected) in [
        (
            "Title\n1,2,0.9",
            "line 2: no header, so from here the columns are read as from, to, probability",
        ),
        ("Budget,26\nfrom,to\n1,2", "line 1: the rows above the header are not read"),
        ("from,to,q\n1,2,0.1", "\"q\" is read as the chance of failing"),
        ("from,to\n1,2\nTotal", "line 3: skipped the row \"Total\""),
        ("id,from,to\n#1,1,2\n2,2,3", "line 2: rows that start with # are skipped"),
        ("from,to\nWell,Town\ntown,Farm", "line 3: \"Town\" and \"town\" are read as two nodes"),
        ("from,to\n1,２\n2,3", "line 3: \"２\" and \"2\" are read as two nodes"),
        ("from,to\n1,2\n2,NA", "line 3: \"NA\" is read as a node"),
        ("from,to,cost\n1,2,3\n,,3", "line 3: skipped the row \"3\""),
        ("from,to\n%1,2\n2,3", "line 2: rows that start with % are skipped"),
        ("from,to,cost,price\n1,2,3,4", "the cost is taken from \"cost\", not \"price\""),
    ] {
        assert_warns(&load_with("t.csv", text, &anything()).unwrap(), expected);
    }
}

#[test]
fn no_written_cell_is_a_formula() {
    let mut network = examples::load("bridge").unwrap();
    for (arc, id) in network.arcs.iter_mut().zip(["=1+1", "+a", "-a", "@a", "\t=a"]) {
        arc.id = id.into();
    }
    let text = to_csv(&network);
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let ids: Vec<String> = reader.records().take(5).map(|row| row.unwrap()[0].into()).collect();
    assert_eq!(ids, ["'=1+1", "'+a", "'-a", "'@a", r#"'"\t=a""#]);
    assert_eq!(load("t.csv", text).network, network);
}

#[test]
fn numbers_are_read_as_the_program_that_wrote_them_meant() {
    let numpy = "1.000000000000000000e+00\t2.000000000000000000e+00\t\
        9.499999999999999556e-01\t1.125000000000000000e+00";
    let accounting = "from;to;cost\n1;2; -   € \n2;3; 4,50 € ";
    assert_eq!(arcs("t.txt", numpy), "1-2 0.95 1.125");
    assert_eq!(arcs("t.txt", "1 2 1 1.100000000000000089e+00"), "1-2 1 1.1");
    assert_eq!(arcs("t.csv", accounting), "1-2 0.5 0, 2-3 0.5 4.5");
    assert_eq!(arcs("t.csv", "from,to,cost\n1,2, $ -   "), "1-2 0.5 0");

    let third = load("t.csv", "from,to,p,cost\n1,2,1,3.3333333333333337e-06");
    assert_eq!(outline(&third.network), "1-2 1 0.000003333333333333");
    assert_warns(&third, "rounded to 18 decimal places");

    let mut network = third.network;
    network.nodes[0].id = "1.000000000000000000e+00".into();
    network.nodes[1].id = "1e+05".into();
    fuzz::assert_reads_back(&network);
}
