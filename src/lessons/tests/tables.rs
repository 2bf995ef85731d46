//! The paper's tables, row for row, with the corrections that docs/paper.md lists.

use crate::formats::examples;
use crate::network::testing::close;
use crate::solve::progress::Halt;

use super::*;

fn on<T>(lesson: Lesson, name: &str, budget: u64, look: impl Fn(&Timeline) -> Option<T>) -> Vec<T> {
    run(lesson, &examples::load(name).unwrap(), budget.into(), look)
}

fn scenes(lesson: Lesson, name: &str, budget: u64) -> Vec<Scene> {
    on(lesson, name, budget, |timeline| Some(timeline.scene()))
}

fn trials(lesson: Lesson, name: &str, budget: u64) -> Vec<Trial> {
    on(lesson, name, budget, trial)
}

/// "(1, 2, 4)" as "124".
fn digits(cell: &str) -> String {
    cell.chars().filter(char::is_ascii_digit).collect()
}

fn positions(trial: &Trial) -> String {
    digits(&notation::stepwise(trial.vector))
}

/// R(X), or 0 where the table leaves it blank.
fn reliability(trial: &Trial) -> f64 {
    trial.outcome.map_or(0.0, |outcome| outcome.reliability)
}

const TABLE_1: &str = "00000 10000 01000 11000 00100 10100 01100 11100 \
                       00010 10010 01010 11010 00110 10110 01110 11110 \
                       00001 10001 01001 11001 00101 10101 01101 11101 \
                       00011 10011 01011 11011 00111 10111 01111 11111";

#[test]
fn table_1() {
    let rows = scenes(Lesson::Bat, "bridge", 26).pop().unwrap().table.rows;
    assert_eq!(rows.len(), 32);
    for ((row, vector), i) in rows.iter().zip(TABLE_1.split(' ')).zip(1..) {
        assert_eq!((&row[0], digits(&row[1])), (&i.to_string(), vector.into()));
        assert_eq!(row[2] == "yes", [10, 15, 19, 22].contains(&i), "row {i}");
    }
}

#[test]
fn table_2() {
    let scenes = scenes(Lesson::Plsa, "bridge", 26);
    let first = scenes.iter().find(|scene| scene.why.contains("X is connected")).unwrap();
    assert_eq!(first.variables[0], [("X", "(1, 1, 0, 1, 1)".into())]);
    let table = [
        ["1", "{1}", "{1}", "source"],
        ["2", "{2, 3}", "{1, 2, 3}", "by {a1, a2}"],
        ["3", "{4}", "", "sink reached"],
    ];
    assert_eq!(first.table.rows, table);
    let last = scenes.last().unwrap();
    assert!(last.step == Some(3) && last.why.contains("X is disconnected"));
}

#[test]
fn table_4_and_its_bill() {
    let scenes = scenes(Lesson::Paths, "bridge", 14);
    let table = [
        ["1", "{a1, a4}", "9", "0.760000", "yes"],
        ["2", "{a1, a3, a5}", "18", "0.605625", "no"],
        ["3", "{a2, a5}", "14", "0.675000", "yes"],
        ["4", "{a2, a3, a4}", "17", "0.612000", "no"],
    ];
    assert_eq!(scenes[3].table.rows, table);
    assert!(scenes[4].why.ends_with("Pr(any) = 0.760000 + 0.675000 - 0.513000 = 0.922000."));
    assert!(scenes[5].why.contains("take 4 arcs and cost 23"));
    assert!(scenes.last().unwrap().why.contains("R(X*) = 0.760000 at cost 9"));
}

#[test]
fn table_5() {
    let costs = [
        0, 2, 4, 6, 6, 8, 10, 12, 7, 9, 11, 13, 13, 15, 17, 19, 10, 12, 14, 16, 16, 18, 20, 22, 17,
        19, 21, 23, 23, 25, 27, 29,
    ];
    #[rustfmt::skip]
    let feasible = [
        (10, 0.76), (12, 0.76), (14, 0.76), (15, 0.612), (16, 0.7906), (19, 0.675), (20, 0.675),
        (22, 0.605625), (23, 0.675), (24, 0.7355625), (26, 0.76), (27, 0.675), (28, 0.922),
        (30, 0.881125),
    ];
    let rows = scenes(Lesson::Paths, "bridge", 26).pop().unwrap().table.rows;
    let vectors: Vec<String> = rows.iter().map(|row| digits(&row[1])).collect();
    assert_eq!(vectors.join(" "), TABLE_1);
    let trials = trials(Lesson::Paths, "bridge", 26);
    for ((trial, cost), i) in trials.iter().zip(costs).zip(1..) {
        let listed = feasible.iter().find(|row| row.0 == i).map(|row| row.1);
        assert_eq!((trial.number, trial.cost), (i, cost.into()));
        assert_eq!(trial.is_connected(), listed.is_some() || i > 30, "row {i}");
        assert_eq!(trial.is_feasible(), listed.is_some(), "row {i}");
        assert!(close(reliability(trial), listed.unwrap_or(0.0)), "row {i}");
    }
    assert_eq!(trials.iter().rfind(|trial| trial.verdict == Verdict::NewBest).unwrap().number, 28);
}

#[test]
fn the_examples_of_dominance_in_5_1_and_5_2() {
    let scenes = scenes(Lesson::Dominance, "bridge", 26);
    let last = scenes.last().unwrap();
    assert_eq!(last.variables[0][1..], [("m_max", "4".into()), ("m_min", "2".into())]);
    let numbers: Vec<&str> = last.table.rows.iter().map(|row| &row[0][..]).collect();
    assert_eq!(numbers, ["32", "31", "30", "28", "24", "16"]);
    let about = |i: &str| {
        let judges = |scene: &&Scene| scene.table.rows.last().is_some_and(|row| row[0] == i);
        &scenes.iter().find(judges).unwrap().why
    };
    assert!(about("31").contains("rules out 1 larger vector"));
    assert!(about("16").contains("Skip the next 15"));
}

#[test]
fn table_6() {
    let levels = [
        "1:10000 2:01000 3:00100 4:00010 5:00001",
        "12:11000 13:10100 14:10010 15:10001 23:01100 24:01010 25:01001 34:00110 35:00101 45:00011",
        "123:11100 124:11010 125:11001 134:10110 135:10101 145:10011 234:01110 235:01101 \
         245:01011 345:00111",
        "1234:11110 1235:11101 1245:11011 1345:10111 2345:01111",
        "12345:11111",
    ];
    let listed = on(Lesson::Stepwise, "bridge", 26, |timeline| {
        let rows = timeline.scene().table.rows.into_iter();
        let rows: Vec<_> = rows.map(|r| format!("{}:{}", digits(&r[1]), digits(&r[2]))).collect();
        matches!(timeline.mark(), Some(Mark::Level | Mark::End)).then(|| rows.join(" "))
    });
    assert_eq!(listed, levels);
}

#[test]
fn the_steps_of_5_5_2() {
    let scenes = scenes(Lesson::Stepwise, "bridge-a", 77);
    let variable = |scene: &Scene, name: &str| {
        digits(&scene.variables.iter().flatten().find(|v| v.0 == name).unwrap().1)
    };
    let level: Vec<&Scene> = scenes.iter().filter(|scene| variable(scene, "d") == "3").collect();
    #[rustfmt::skip]
    let steps_with_s_and_i = [
        (0, 123, 3), (2, 123, 3), (1, 124, 3), (2, 124, 3), (1, 125, 3), (2, 125, 3), (1, 125, 3),
        (3, 125, 3), (4, 125, 2), (1, 134, 3), (2, 134, 3), (1, 135, 3), (2, 135, 3), (1, 135, 3),
        (3, 135, 3), (4, 135, 2), (1, 145, 3),
    ];
    assert!(level.len() > steps_with_s_and_i.len());
    for (scene, (step, s, i)) in level.iter().zip(steps_with_s_and_i) {
        let state = ["S", "i", "U"].map(|name| variable(scene, name).parse::<u32>().unwrap());
        assert_eq!((scene.step, state), (Some(step), [s, i, 345]));
    }
}

/// Each vector of levels 2 to 5 that is connected: its reliability and its costs A, B and C.
const TABLE_8: [(&str, f64, [u64; 3]); 16] = [
    ("14", 0.76, [35, 45, 40]),
    ("25", 0.675, [45, 35, 50]),
    ("124", 0.76, [50, 70, 60]),
    ("125", 0.675, [55, 65, 65]),
    ("134", 0.76, [55, 65, 50]),
    ("135", 0.605625, [60, 60, 55]),
    ("145", 0.76, [65, 55, 70]),
    ("234", 0.612, [60, 60, 55]),
    ("235", 0.675, [65, 55, 60]),
    ("245", 0.675, [70, 50, 75]),
    ("1234", 0.7906, [70, 90, 70]),
    ("1235", 0.7355625, [75, 85, 75]),
    ("1245", 0.922, [80, 80, 90]),
    ("1345", 0.881125, [85, 75, 80]),
    ("2345", 0.828, [90, 70, 85]),
    ("12345", 0.9417625, [100, 100, 100]),
];

#[test]
fn table_8() {
    let starred = [("bridge-a", "1234"), ("bridge-b", "1345"), ("bridge-c", "1234")];
    for (setting, (name, best)) in starred.into_iter().enumerate() {
        let mut trials = trials(Lesson::Stepwise, name, 77);
        assert_eq!(trials.iter().filter(|trial| trial.vector.len() >= 2).count(), 26);
        trials.retain(Trial::is_connected);
        assert_eq!(trials.len(), TABLE_8.len());
        for (trial, (vector, r, costs)) in trials.iter().zip(TABLE_8) {
            assert_eq!((positions(trial), trial.cost), (vector.into(), costs[setting].into()));
            assert_eq!(trial.is_feasible(), costs[setting] <= 77);
            assert!(close(reliability(trial), r), "{vector}");
        }
        let last_best = trials.iter().rfind(|trial| trial.verdict == Verdict::NewBest).unwrap();
        assert_eq!(positions(last_best), best);
    }
}

/// The rows are vectors marked `-` if disconnected, `>` if over budget and `*` if X*; their
/// reliabilities and costs are those of Table 8.
#[test]
fn tables_9_to_13() {
    let tables = [
        (110, "12345*", Halt::Step4, vec![0, 1, 2, 3, 4]),
        (95, "1234 1235 1245* 1345 2345", Halt::Step4, vec![0, 1, 3, 4]),
        (85, "1234 1235 1245* 1345 2345>", Halt::Step5, vec![0, 1, 3, 4]),
        (65, "123- 124* 125 134 135 145 234 235 245> 345-", Halt::Step5, vec![0, 3]),
        (40, "12- 13- 14* 15- 23- 24- 25> 34- 35- 45-", Halt::Step5, vec![0, 3]),
    ];
    for (budget, table, halt, arcs) in tables {
        let run = walkthrough(&examples::load("bridge-a").unwrap(), budget.into());
        let printed: Vec<Trial> = run.levels.iter().flat_map(|l| l.trials(&run.problem)).collect();
        assert_eq!(printed, trials(Lesson::Algorithm, "bridge-a", budget));
        let best = printed.iter().rfind(|trial| trial.verdict == Verdict::NewBest);
        let row = |trial: &Trial| match trial.verdict {
            Verdict::Disconnected => positions(trial) + "-",
            Verdict::OverBudget => positions(trial) + ">",
            _ if Some(trial) == best => positions(trial) + "*",
            _ => positions(trial),
        };
        assert_eq!(printed.iter().map(row).collect::<Vec<_>>().join(" "), table);
        for trial in printed.iter().filter(|trial| trial.is_connected()) {
            let (_, r, costs) = TABLE_8.iter().find(|row| row.0 == positions(trial)).unwrap();
            assert!(close(reliability(trial), *r) && trial.cost == costs[0].into(), "{trial:?}");
        }
        assert_eq!((run.halt, run.m_min), (halt, Some(2)));
        assert_eq!(run.answer.unwrap().unwrap().arcs, arcs);
    }
}

#[test]
fn the_water_network_halts_where_enumeration_says() {
    let cases =
        [(420, 5, 5, Halt::Step5, 0.479095949440), (840, 11, 9, Halt::Step4, 0.711433804370)];
    for (budget, m_max, d, halt, reliability) in cases {
        let run = walkthrough(&examples::load("water").unwrap(), budget.into());
        assert_eq!((run.m_max, run.levels.last().unwrap().d, run.halt), (m_max, d, halt));
        assert!(close(run.answer.unwrap().unwrap().reliability, reliability));
    }
}
