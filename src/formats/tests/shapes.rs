//! What stands in a table besides its arcs, and what only looks like a table of arcs.

use super::model::extras;
use super::workbooks::{rows, workbook};
use super::*;

/// `text` as it is, with semicolons and decimal commas, with tabs, and as a workbook.
fn as_saved(text: &str) -> [(&'static str, Vec<u8>); 4] {
    [
        ("t.csv", text.into()),
        ("t.csv", text.replace(',', ";").replace('.', ",").replace('\n', "\r\n").into()),
        ("t.txt", text.replace(',', "\t").into()),
        ("w.xlsx", workbook(&[("Sheet1", &rows(&text.replace(',', "|")))], "")),
    ]
}

#[test]
fn a_row_of_units_belongs_to_the_header() {
    for head in [
        "From,To,Failure probability,Cost\n,,%,k€",
        "From,To,Failure probability,Cost\n[-],[-],[%],[EUR]",
        "From,To,Failure probability,Cost\nnode,node,percent,",
        "From,To,Failure probability,Cost\n(id),(id),(%),($)",
    ] {
        for (name, saved) in as_saved(&format!("{head}\nA,B,0.5,5\nB,C,2,4")) {
            assert_eq!(arcs(name, saved), "A-B 0.995 5, B-C 0.98 4", "{head}");
        }
    }
    assert_eq!(arcs("t.csv", "q,from,to\n%,,\n0.5,A,B"), "A-B 0.995 99");
    for units in ["ID,ID,mm", "(node),(node),", "text,text,number", "a,b,MW"] {
        let loaded =
            load_with("t.csv", format!("from,to,size\n{units}\nA,B,5"), &anything()).unwrap();
        assert_eq!(
            (outline(&loaded.network).as_str(), loaded.network.nodes.len()),
            ("A-B 0.5 99", 2)
        );
    }
    assert_eq!(arcs("t.csv", "From,To,P\n,,MW\nA,B,0.1"), "A-B 0.5 99");
    assert_eq!(arcs("t.csv", "from,to,size,p\nA,B,m,NA\nB,C,s,0.9"), "A-B 0.5 99, B-C 0.9 99");
}

#[test]
fn settings_and_other_tables_are_no_arcs() {
    let table = "From,To,Reliability,Cost\nA,B,0.9,5\nB,C,0.9,4\n";
    for rest in [
        "\nBudget,20\nSource,A\nSink,C",
        "Budget,20\nSource,A\nSink,C",
        "Source node,A\nSink node,C",
        "\nSettings\nDiscount rate,0.05\nPrepared by,Jo\nPlant,A",
        "\nBudget:,20,EUR",
        "\nA,0\nB,12\nC,7",
        "\nZone,Population\nA,120",
        "Budget=20",
        "\nMaterial,Price\nPVC,12\nSteel,30",
        "\nName,Cost\nPVC,12\nSteel,30",
        "\nTraffic\nFrom,To,Volume\nA,C,40",
        "\nYear,Spent,Planned,Remark\n2024,5,6,late",
    ] {
        for (name, saved) in as_saved(&format!("{table}{rest}")) {
            let loaded = load_with(name, saved, &anything()).unwrap();
            assert_eq!(outline(&loaded.network), "A-B 0.9 5, B-C 0.9 4", "{rest}");
            assert_eq!(loaded.network.nodes.len(), 3, "{rest}");
            assert_warns(&loaded, "skipped");
        }
    }
    for text in [
        "kind: mesh\nreliability: 0.9\n\nA B\nB C",
        "budget = 20\nA B\nB C",
        "```csv\nfrom,to\nA,B\nB,C\n```",
        "budget 20\nsource A\nsink C\nA B\nB C",
        "from,to\nA,B\nB,C\nNode,People\nA,100",
        "A B\nB C\n\nbudget 20\nsink C",
        "from,to\nA,B\nB,C\n\nSource,A\nSink,C",
    ] {
        assert_eq!(arcs("t.txt", text), "A-B 0.5 99, B-C 0.5 99", "{text}");
    }
}

#[test]
fn arcs_that_stand_apart_are_still_arcs() {
    for (text, expected) in [
        ("from,to,p\nA,B,0.9\n\nC,D,0.8\n\nB,C,", "A-B C-D B-C"),
        ("from,to\n\nSource,A\n\nA,B\n\nB,C\n\nSink,C", "Source-A A-B B-C Sink-C"),
        ("from,to\nA,B\nSource,A\n\nSite,B", "A-B Source-A Site-B"),
        ("source a\nsource b\na sink", "source-a source-b a-sink"),
        ("from,to,p,cost\nA,B,1,1\n\nPlanned\ncost,target,source,p\n1,C,B,1", "A-B B-C"),
        ("2 3\n1 2\n1 3", "2-3 1-2 1-3"),
        ("1 2 0.9\n2 3 0.8\n1 3 0.7", "1-2 2-3 1-3"),
        ("1 2 1 1\n2 3 1 1\n3 4 1 1\n1 4 1 1", "1-2 2-3 3-4 1-4"),
        ("name,from,to\nx,0,1\ny,1,2\nTotal,1,3", "0-1 1-2"),
        ("s 1\n1 2\n2 3", "s-1 1-2 2-3"),
        ("Depot A\n\nA B\nB C", "Depot-A A-B B-C"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0,0)-(0,1) (0,1)-(1,1)"),
        ("# a\n#\n1 2\n2 3", "1-2 2-3"),
        (
            "New York\tBoston\t{'p': 0.9, 'cost': 2}\nBoston\tAlbany\t{}",
            "New York-Boston Boston-Albany",
        ),
        ("a b,c,{'p': 0.9, 'cost': 2}\nc,d,{'cost': 1}", "a b-c c-d"),
    ] {
        let found = arcs("t.txt", text);
        let ends: Vec<&str> =
            found.split(", ").map(|arc| arc.rsplitn(3, ' ').last().unwrap()).collect();
        assert_eq!(ends.join(" "), expected);
    }
}

#[test]
fn a_first_line_that_counts_nodes_and_arcs_is_none() {
    for text in [
        "4 3\n1 2\n2 3\n3 4",
        "# path\n4,3\n1,2\n2,3\n3,4",
        "9 3\n1 2 0.5\n2 3 0.5\n3 4 0.5",
        "4 4 3\n1 2\n2 3\n3 4",
        "4\n3\n1 2\n2 3\n3 4",
    ] {
        assert_eq!(arcs("t.txt", text), "1-2 0.5 99, 2-3 0.5 99, 3-4 0.5 99", "{text}");
    }
    let listed = hinted("t.txt", "3 2\n1 2\n1 3", Some(Format::EdgeList).into(), &anything());
    assert_eq!(listed.unwrap().network.arcs.len(), 3);
}

#[test]
fn text_is_a_list_of_arcs_only_on_evidence() {
    assert_refused(
        "t.txt",
        &[
            ("1 Works\n2 Hill\n3 Town", "the rows do not join up as arcs do"),
            ("I have looked at it.\nThe pipes are all very old.\nKind regards", "do not join up"),
            (
                "network mesh\nseed 42\n\nA B\nB C",
                "line 1: \"network\" stands apart from the arcs below",
            ),
            ("n 3\nm 2\n1 2\n2 3", "line 1: \"n\" stands apart"),
            ("0 0.9\n0.9 0", "this looks like a matrix"),
            ("#run.py\n# GMT Mon Dec 1\n# \n0 1\n1 2\n2", "this is an adjacency list file"),
            ("1 Works\n2 Hill\n#\n1 2", "this is a TGF file"),
            ("NodeDef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b", "this is a GDF file"),
            ("c a graph\np edge 2 1\ne 1 2", "this is a DIMACS file"),
            ("DL n=2\nformat=edgelist1\ndata:\n1 2", "this is a UCINET DL file"),
            ("graph TD\nA --> B", "this is a Mermaid file"),
            ("arcs:\n  - from: a\n    to: b", "this is a YAML file"),
            (
                "New York Boston {'cost': 2}\nBoston Albany {'cost': 3}",
                "line 1: \"New York Boston {'cost': 2}\" is neither a whole arc nor a header that names both ends: put names with spaces in quotes",
            ),
            ("New York Boston\nBoston Albany", "names with spaces"),
            ("Boston Albany {}\nNew York Boston {}", "names with spaces"),
            (
                "from,to\nA,B\n\nZone,People\nNorth,120",
                "line 5: this row and the one above look like",
            ),
            ("from,to,p\n1,2,1\n5,#batnet,budget", "line 3: a #batnet row is out of order"),
            ("node,demand\nA,1\nB,2", "this is a table of nodes"),
        ],
    );
    assert_refused("t.lgl", &[("# a\nb 1", "this is an LGL file")]);
}

#[test]
fn an_id_that_looks_like_a_date_is_reported() {
    let warnings = |name: &str, content: &[u8]| {
        load_with(name, content, &anything()).unwrap().warnings.concat()
    };
    for (id, is_date) in [
        ("2-Jan", true),
        ("Mar-01", true),
        ("01. Feb", true),
        ("1/2/2024", true),
        ("2024-01-02 00:00:00", true),
        ("1-2", false),
        ("10.0.0.1", false),
        ("May Street", false),
        ("J-12", false),
    ] {
        let text = format!("from,to\nA,B\nB,{id}");
        assert_eq!(warnings("t.csv", text.as_bytes()).contains("line 3: the id"), is_date, "{id}");
    }
    let sheet = rows("id|from|to\n<c s=\"2\"><v>45293</v></c>|A|B");
    assert!(warnings("w.xlsx", &workbook(&[("Pipes", &sheet)], "")).contains("looks like a date"));
}

fn matrix(kind: Matrix) -> Hints {
    Hints { matrix: Some(kind), ..Hints::default() }
}

#[test]
fn a_matrix_is_asked_about_and_then_read_whatever_its_shape() {
    for (text, names) in [
        ("0,4,6,0\n4,0,3,5\n6,3,0,2\n0,5,2,0", "1234"),
        (",4,6,\n4,,3,5\n6,3,,2\n,5,2,", "1234"),
        ("Costs in euros\n0,4,6,inf\n0,0,3,5\n0,0,0,2\n0,0,0,0", "1234"),
        ("4\n0,4,6,0\n4,0,3,5\n6,3,0,2\n0,5,2,0", "1234"),
        ("0\n4,0\n6,3,0\n0,5,2,0", "1234"),
        ("4\n6,3\n0,5,2", "1234"),
        (",A,B,C,D\nA,0,4,6,0\nB,4,0,3,5\nC,6,3,0,2\nD,0,5,2,0", "ABCD"),
        ("From/To,A,B,C,D\nA,-,4,6,-\nB,,-,3,5\nC,,,-,2\nD,,,,-", "ABCD"),
        (",A,B,C,D\nA\nB,4\nC,6,3\nD,,5,2", "ABCD"),
        ("A,B,C,D\n0,4,6,0\n4,0,3,5\n6,3,0,2\n0,5,2,0", "ABCD"),
        ("A,0,4,6,0\nB,4,0,3,5\nC,6,3,0,2\nD,0,5,2,0", "ABCD"),
        (",0,1,2,3\n0,0,4,6,0\n1,4,0,3,5\n2,6,3,0,2\n3,0,5,2,0", "0123"),
        ("Node,5,6,7,9\n5,0,4,6,0\n6,4,0,3,5\n7,6,3,0,2\n9,0,5,2,0", "5679"),
    ] {
        let spaced = (!text.contains(",,") && !text.contains("\n,") && !text.contains(",\n"))
            .then(|| ("t.txt", text.replace(',', " ").into()));
        for (name, saved) in as_saved(text).into_iter().chain(spaced) {
            let case = format!(
                "{name}: {}",
                String::from_utf8_lossy(&saved[..if name == "w.xlsx" { 0 } else { saved.len() }])
            );
            let asked = load_with(name, &saved, &anything()).map(|loaded| outline(&loaded.network));
            assert!(
                asked.as_ref().is_err_and(|e| e.to_string().contains("--matrix")),
                "{text} {case} {asked:?}"
            );
            let network = hinted(name, &saved, matrix(Matrix::Cost), &anything())
                .unwrap_or_else(|e| panic!("{text} {case} {e}"))
                .network;
            let mut found: Vec<(usize, usize, String)> =
                network.arcs.iter().map(|arc| (arc.from, arc.to, arc.cost.to_string())).collect();
            found.sort();
            let expected = [(0, 1, "4"), (0, 2, "6"), (1, 2, "3"), (1, 3, "5"), (2, 3, "2")];
            assert_eq!(
                found,
                expected.map(|(from, to, cost)| (from, to, cost.to_string())),
                "{text} {case}"
            );
            assert!(network.arcs.iter().all(|arc| !arc.directed));
            assert_eq!(
                network.nodes.iter().map(|node| node.id.as_str()).collect::<String>(),
                names,
                "{text} {case}"
            );
        }
    }
}

#[test]
fn a_matrix_gives_what_it_is_said_to_hold() {
    for (kind, text, expected) in [
        (Matrix::Cost, "4 6\n3", "1-2 0.5 4, 1-3 0.5 6, 2-3 0.5 3"),
        (Matrix::Cost, ",B,C\nA,4,6\nB,,3", "A-B 0.5 4, A-C 0.5 6, B-C 0.5 3"),
        (Matrix::Cost, "A B C\nA 0 4 6\nB 0 3\nC 0", "A-B 0.5 4, A-C 0.5 6, B-C 0.5 3"),
        (Matrix::Probability, "1;90%;0\n0,9;1;0,8\n0;0,8;1", "1-2 0.9 99, 2-3 0.8 99"),
        (Matrix::Probability, "1\n0.9 1\n0 0.8 1", "1-2 0.9 99, 2-3 0.8 99"),
        (Matrix::Adjacency, "0 1 0\n0 0 1\n1 0 0", "1>2 0.5 99, 2>3 0.5 99, 3>1 0.5 99"),
        (Matrix::Adjacency, ",A,B\na,FALSE,TRUE\nb,TRUE,FALSE", "a-b 0.5 99"),
    ] {
        let fill = Fill { sources: vec![expected[..1].into()], ..anything() };
        assert_eq!(outline(&hinted("t.txt", text, matrix(kind), &fill).unwrap().network), expected);
    }
    for (text, expected) in [
        ("0 1 1\n1 0\n1 1 0", "line 1: 3 rows of up to 3 entries are no square or triangle"),
        ("0 1 1\n1 0 1", "no square or triangle"),
        ("1 2\n2 3\n3 4", "no square or triangle"),
        (",a,b\na,0,1\na,1,0", "the same label"),
        (",a,b\nx,0,1\ny,1,0", "different labels"),
        ("0 0.9\n2 0", "line 2: probability: \"2\" is not a probability"),
    ] {
        assert_invalid(hinted("t.txt", text, matrix(Matrix::Probability), &anything()), expected);
    }
    let labels_like_ends = ",Source,A,Sink\nSource,0,1,0\nA,1,0,1\nSink,0,1,0";
    assert_refused("t.csv", &[(labels_like_ends, "line 1: this looks like a matrix")]);
}

#[test]
fn a_survey_with_all_of_these_is_read_as_it_is_meant() {
    for (name, saved) in as_saved(sample("survey.csv")) {
        let network = load_with(name, saved, &anything()).unwrap().network;
        // Each fails 0.1 times a year: once in 87,600 hours.
        let expected = [(24.0 / 87_624.0, 1500), (24.0 / 87_624.0, 1500), (12.0 / 87_612.0, 1000)];
        assert_eq!(network.arcs.len(), expected.len());
        for (arc, (failure, cost)) in network.arcs.iter().zip(expected) {
            assert!((arc.probability.complement() / failure - 1.0).abs() < 1e-12);
            assert_eq!(arc.cost, cost.into());
        }
        assert_eq!(extras(&network), "Works p=0.999 d=0; Town d=12");
    }
}
