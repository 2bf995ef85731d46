//! `batnet explain`, `batnet exercise` and `batnet paths`, as a user runs them.

use assert_cmd::Command;
use serde_json::{Value, json};

/// The exit status, standard output and standard error, with `input` on standard input.
fn batnet(arguments: &str, input: &Value) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_batnet"));
    let output =
        command.args(arguments.split(' ')).write_stdin(input.to_string()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn printed(arguments: &str) -> String {
    let (status, out, errors) = batnet(arguments, &Value::Null);
    assert_eq!((status, &errors[..]), (0, ""));
    out
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn text_and_markdown() {
    insta::assert_snapshot!("text", printed("explain --example bridge-a --budget 77"));
    insta::assert_snapshot!("markdown", printed("explain --example bridge --markdown"));
    insta::assert_snapshot!("paths", printed("paths --example bridge --budget 14"));
}

#[test]
fn json_lists_every_row_in_the_papers_order() {
    let report = parsed(&printed("explain --example bridge-a --budget 65 --json"));
    let facts = ["m_min", "m_max", "halt"].map(|key| &report[key]);
    assert_eq!(json!(facts), json!([2, 3, "step5"]));
    assert_eq!(report["design"]["arcs"], json!(["a1", "a4"]));
    assert_eq!(report["levels"][0]["d"], 3);
    let rows = report["levels"][0]["rows"].as_array().unwrap();
    let row = |i: usize| {
        json!(["vector", "cost", "connected", "feasible", "verdict"].map(|key| &rows[i][key]))
    };
    assert_eq!(rows.len(), 10);
    assert_eq!(row(0), json!([[1, 2, 3], 45, false, false, "disconnected"]));
    assert_eq!(row(1), json!([[1, 2, 4], 50, true, true, "new_best"]));
    assert_eq!(row(8), json!([[2, 4, 5], 70, true, false, "over_budget"]));
    assert!(rows[0]["reliability"].is_null());
    assert!((rows[8]["reliability"].as_f64().unwrap() - 0.675).abs() < 1e-12);
}

#[test]
fn an_enormous_walkthrough_offers_a_row_limit() {
    let (status, out, errors) = batnet("explain --example water --budget 420", &Value::Null);
    assert_eq!((status, &out[..]), (3, ""));
    assert!(errors.contains("33,649 rows") && errors.contains("--rows"), "{errors}");

    let short = printed("explain --example water --budget 420 --rows 3");
    assert!(short.contains("the first 3 of 33,649") && short.contains("0.479096"), "{short}");
    let whole = printed("explain --example water --budget 420 --rows all");
    assert_eq!(whole.lines().filter(|line| line.contains("  (")).count(), 33_649);
    let report = parsed(&printed("explain --example water --budget 420 --rows 3 --json"));
    assert_eq!(report["levels"][0]["omitted"], 33_646);
}

#[test]
fn what_is_out_of_reach_is_refused() {
    for command in ["explain --example backbone --rows 1", "paths --example backbone"] {
        let (status, _, errors) = batnet(command, &Value::Null);
        assert!(status == 3 && errors.contains("batnet solve"), "{errors}");
    }
}

#[test]
fn too_small_a_budget_is_infeasible() {
    let (status, out, _) = batnet("explain --example bridge --budget 8 --json", &Value::Null);
    let facts = ["m_min", "levels", "halt", "design"].map(|key| parsed(&out)[key].clone());
    assert_eq!((status, json!(facts)), (1, json!([null, [], "exhausted", null])));
    let (status, out, _) = batnet("paths --example bridge --budget 8", &Value::Null);
    assert!(status == 1 && out.contains("the cheapest costs 9"), "{out}");
}

#[test]
fn pins_keep_their_positions_and_names_stay_text() {
    let network = json!({"name": "<b>*\u{1b}[2J", "budget": 0.3, "arcs": [
        {"id": "x|_y_", "from": 1, "to": 2, "probability": 0.9, "cost": 0.1, "pin": "in"},
        {"from": 1, "to": 3, "probability": 1, "cost": 0, "pin": "out"},
        {"from": 2, "to": 3, "probability": 0.5, "cost": 0.2},
    ]});
    let report = parsed(&batnet("explain - --json", &network).1);
    let row = &report["levels"][0]["rows"][0];
    assert_eq!(json!([report["pinned"], row["vector"], row["cost"]]), json!([[1], [3], 0.3]));
    let markdown = batnet("explain - --markdown", &network).1;
    assert!(markdown.contains(r"\<b\>\*\\u{1b}\[2J") && markdown.contains(r"| x\|\_y\_ |"));
    assert!(!batnet("explain -", &network).1.contains('\x1b'));
}

#[test]
fn json_keeps_its_word_dominated_and_tells_the_papers_sense_apart() {
    let report = parsed(&printed("explain --example bridge --budget 22 --json"));
    let row = |level: usize, row: usize| {
        let row = &report["levels"][level]["rows"][row];
        json!([row["vector"], row["verdict"], row["inside_feasible"]])
    };
    assert_eq!(row(0, 1), json!([[1, 2, 3, 5], "dominated", false]));
    assert_eq!(row(1, 1), json!([[1, 2, 4], "dominated", true]));
}

/// The warning comes just before a count of millions of vectors, which must not be finished.
#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_long_walkthrough() {
    use std::io::{BufRead, BufReader, Write};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    let mut water = parsed(&printed("convert --example water -o -"));
    water["colour"] = json!("blue");
    let mut child = Command::new(env!("CARGO_BIN_EXE_batnet"))
        .args(["explain", "-", "--rows", "1"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(water.to_string().as_bytes()).unwrap();
    let warning = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(warning.starts_with("warning"), "{warning}");
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.signal(), output.stdout.len()), (Some(2), 0));
}

/// Teachers keep seeds in place of sheets, so this snapshot must never be updated.
#[test]
fn a_seed_gives_the_same_sheet_in_every_release() {
    let (sheet, solved) = (printed("exercise --seed 7"), printed("exercise --seed 7 --answers"));
    insta::assert_snapshot!("exercise", solved);
    assert!(solved.starts_with(&sheet) && !sheet.contains("Answer"));
}

#[test]
fn an_exercises_network_is_saved_and_solves_to_its_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("seven.json");
    let save = |path: &std::path::Path| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_batnet"));
        command.args(["exercise", "--seed", "7", "--answers", "-o"]).arg(path).output().unwrap()
    };
    let sheet = String::from_utf8(save(&path).stdout).unwrap();
    let network = parsed(&std::fs::read_to_string(&path).unwrap());
    let best = parsed(&batnet("solve - --json --engine bat", &network).1);
    let arcs: Vec<&str> = best["arcs"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
    let (reliability, cost) = (best["reliability"].as_f64().unwrap(), &best["cost"]);
    let answer = format!("Build {{{}}}: R = {reliability:.6} at cost {cost}.", arcs.join(", "));
    assert!(sheet.contains(&answer), "{answer}\n{sheet}");

    let refused = save(&path.with_extension("md"));
    assert_eq!((refused.status.code(), refused.stdout.len()), (Some(2), 0));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("must end in .json"));
    assert!(batnet("exercise --seed -1", &Value::Null).2.contains("a whole number from 0 up"));
}

#[test]
fn the_lessons_need_a_terminal() {
    let (status, out, errors) = batnet("--learn", &Value::Null);
    assert!(status == 2 && out.is_empty() && errors.contains("batnet explain"), "{errors}");
}

#[test]
fn paths_as_json() {
    let report = parsed(&printed("paths --example bridge --budget 14 --json"));
    let paths = report["paths"].as_array().unwrap();
    let path = |path: &Value| json!([path["arcs"], path["cost"], path["feasible"]]);
    let table_4 = json!([
        [["a1", "a4"], 9, true],
        [["a1", "a3", "a5"], 18, false],
        [["a2", "a5"], 14, true],
        [["a2", "a3", "a4"], 17, false],
    ]);
    assert_eq!(paths.iter().map(path).collect::<Value>(), table_4);
    assert_eq!(report["cost"], 23);
    for (value, expected) in [(&report["reliability"], 0.922), (&paths[3]["probability"], 0.612)] {
        assert!((value.as_f64().unwrap() - expected).abs() < 1e-12);
    }
}
