//! The lessons as they are read, from the first screen to the last, on the smallest terminal.

use super::*;

/// The names and symbols in `text`, each with a space on both sides.
fn tokens(text: &str) -> String {
    let parts = text.split(|c: char| !c.is_ascii_alphanumeric() && !"_*".contains(c));
    parts.filter(|part| !part.is_empty()).fold(" ".to_string(), |all, part| all + part + " ")
}

#[test]
fn no_term_is_on_screen_before_the_page_that_explains_it() {
    let pages = Lesson::ALL.into_iter().flat_map(Lesson::pages);
    let mut ahead: Vec<&str> = pages.flat_map(|page| page.words).map(|word| word.term).collect();
    for lesson in Lesson::ALL {
        let mut learn = opened(lesson, "bridge", 26);
        learn.update(Action::TogglePredict);
        each_screen(&mut learn, |learn| {
            let explained = learn.page().map_or(&[][..], |page| page.words);
            ahead.retain(|&term| explained.iter().all(|word| word.term != term));
            // The names of keys are no symbols.
            let text = screen(learn).replace("[d]", "").replace("[m]", "").replace("key i", "");
            let shown = tokens(&text);
            for term in ahead.iter().flat_map(|term| term.split(", ")).map(tokens) {
                let is_word = term.len() > 5 && term == term.to_lowercase();
                let plural = format!("{}s ", term.trim_end());
                let shown = if is_word { shown.to_lowercase() } else { shown.clone() };
                let is_shown = shown.contains(&term) || (is_word && shown.contains(&plural));
                assert!(!is_shown, "{term} is explained later:\n{text}");
            }
        });
    }
    assert_eq!(ahead, [""; 0]);
}

/// Every word of the page or the step is on screen, in its order.
fn assert_whole(learn: &Learn) {
    let (scene, body, screen) = (learn.scene(), body(learn), screen(learn));
    let columns = |width: usize| {
        let row = |cells: &[ratatui::buffer::Cell]| -> String {
            cells[..width].iter().map(|cell| cell.symbol()).chain([" "]).collect()
        };
        tokens(&body.content.chunks(80).map(row).collect::<String>())
    };
    let (mut left, mut across) = (Vec::new(), Vec::new());
    if let Some(page) = learn.page() {
        left.extend((page.passage)(learn.timeline.problem()).paragraphs);
        across.extend(page.words.iter().map(|word| format!("{} {}", word.term, word.meaning)));
    } else {
        left.extend(scene.variables.iter().flatten().map(|v| format!("{} = {}", v.0, v.1)));
        left.extend(learn.lesson().outline().code.iter().map(ToString::to_string));
        across.push(scene.why);
        assert!(scene.step.is_none_or(|step| screen.contains(&format!("▸{step} "))), "{screen}");
    }
    for (texts, shown) in [(left, columns(38)), (across, columns(80))] {
        for text in texts {
            assert!(shown.contains(&tokens(&text)) && !screen.contains('…'), "{text}\n{screen}");
        }
    }
}

#[test]
fn nothing_on_the_bridges_is_cut_short() {
    let cases =
        [("bridge", 14), ("bridge", 22), ("bridge-a", 77), ("bridge-a", 110), ("backbone", 1)];
    for (example, budget) in cases {
        for lesson in Lesson::ALL {
            each_screen(&mut opened(lesson, example, budget), |learn| assert_whole(learn));
        }
    }
}

#[test]
fn no_question_and_no_working_is_cut_short() {
    use Verdict::{Disconnected, Dominated, OverBudget};
    let verdict = Guess::Verdict;
    let answers = [
        vec![verdict(Disconnected)],
        vec![verdict(OverBudget)],
        vec![Guess::Feasible, verdict(Dominated)],
    ];
    for lesson in Lesson::ALL.into_iter().filter(|lesson| lesson.outline().asks_at.is_some()) {
        for guesses in &answers {
            let mut learn = opened(lesson, "bridge", 22);
            learn.update(Action::TogglePredict);
            each_screen(&mut learn, |learn| {
                for &guess in
                    guesses.iter().filter(|_| learn.awaits_prediction()).collect::<Vec<_>>()
                {
                    assert_whole(learn);
                    learn.update(Action::Predict(guess));
                    assert_whole(learn);
                }
            });
        }
    }
}
