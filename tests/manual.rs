//! How a user finds a command: the manual page, and the hint after a slip.

use std::path::Path;

use assert_cmd::Command;

/// The exit status, standard output and standard error.
fn run(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_batnet"));
    let output = command.current_dir(folder).args(arguments.split_whitespace()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_near_miss_of_a_command_is_named_unless_it_is_a_file() {
    let folder = tempfile::tempdir().unwrap();
    for (typed, meant) in [
        ("slove", "solve"),
        ("slove mine.json --budget 5", "solve"),
        ("Front", "front"),
        ("evl --arcs a1", "eval"),
        ("example", "examples"),
        ("sens", "sensitivity"),
        ("hlep", "help"),
    ] {
        let (status, output, errors) = run(folder.path(), typed);
        assert_eq!((status, output.as_str()), (2, ""));
        assert!(errors.contains(&format!("did you mean `batnet {meant}`?")), "{errors}");
    }
    for typed in ["pipes", "solve.c", "./slove"] {
        let (status, _, errors) = run(folder.path(), typed);
        assert!(status == 2 && !errors.contains("did you mean `batnet"), "{errors}");
    }
    let bridge = batnet::to_json(&batnet::example("bridge").unwrap());
    std::fs::write(folder.path().join("slove"), bridge).unwrap();
    let (status, output, _) = run(folder.path(), "slove");
    assert!(status == 0 && output.contains("0.922"), "{output}");
}

#[test]
fn the_manual_page_has_every_command_and_every_flag() {
    let printed = |arguments: &str| run(Path::new("."), arguments).1;
    let page = printed("man").replace("\\-", "-");
    let help = printed("--help");
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = listed.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<&str> = names.filter(|name| !["", "help"].contains(name)).collect();
    assert!(names.contains(&"solve") && names.contains(&"man"), "{help}");

    let shared = &page[page.find(".SH OPTIONS").unwrap()..];
    for name in names {
        let title = format!("\"batnet {name}");
        let mut parts = page[..page.len() - shared.len()].split(".SS ");
        let own = parts.find(|part| part.starts_with(&title)).expect(name);
        let help = printed(&format!("{name} --help"));
        let flags = help.split_whitespace().filter(|word| word.starts_with("--"));
        for flag in flags.map(|flag| flag.trim_end_matches(|c: char| !c.is_alphanumeric())) {
            assert!(own.contains(flag) || shared.contains(flag), "{name} {flag}");
        }
    }
}
