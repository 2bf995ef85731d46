use proptest::prelude::*;

use super::*;
use crate::drawing::tests::front_of;
use crate::formats::examples;
use crate::network::testing::{awkward, seeded};
use crate::solve::Status;
use crate::tui::widgets::testing::{ASCII, BRAILLE, area, shown};

fn front(example: &str) -> Front {
    front_of(&examples::load(example).unwrap())
}

fn chart(front: &Front, theme: Theme) -> FrontChart<'_> {
    let (budget, limit) = (77.into(), 100.into());
    FrontChart { front, against: None, budget, limit, scale: Scale::Linear, knee: None, theme }
}

#[test]
fn one_front() {
    let front = front("bridge-b");
    let nines = FrontChart { scale: Scale::Nines, ..chart(&front, BRAILLE) };
    let pictures = [
        shown(chart(&front, BRAILLE), area(30, 4)),
        shown(chart(&front, ASCII), area(44, 6)),
        shown(nines, area(60, 10)),
    ];
    insta::assert_snapshot!(pictures.join("\n"));
}

#[test]
fn two_fronts_of_which_one_is_partly_proven() {
    let own = Front { status: Status::Stopped, proven_to: Some(60.into()), ..front("bridge-b") };
    let other = front("bridge-a");
    let against = Some(Comparison { front: &other, names: ["edited", "as loaded"] });
    let picture = |theme| shown(FrontChart { against, ..chart(&own, theme) }, area(60, 12));
    insta::assert_snapshot!([BRAILLE, ASCII].map(picture).join("\n"));
}

#[test]
fn clicks_reach_every_design_and_both_ends() {
    let (front, area) = (front("bridge-b"), area(44, 6));
    let budgets: Vec<Cost> = (0..60).map(|x| chart(&front, BRAILLE).budget_at(area, x)).collect();
    assert!(budgets.is_sorted());
    assert_eq!((budgets[0], budgets[59]), (front.points[0].cost, 100.into()));
    assert!(front.points.iter().all(|design| budgets.contains(&design.cost)));
}

#[test]
fn the_budget_is_marked_in_the_column_that_was_clicked() {
    let (front, area) = (front("bridge-b"), area(44, 9));
    for limit in ["100", "1935", "0.37", "8e13"].map(|limit| limit.parse().unwrap()) {
        let chart = FrontChart { limit, ..chart(&front, BRAILLE) };
        for column in 4..area.width {
            let budget = chart.budget_at(area, area.x + column);
            let picture = shown(FrontChart { budget, ..chart }, area);
            let marked = picture.lines().find_map(|line| line.chars().position(|c| c == '▲'));
            assert_eq!(marked, Some(usize::from(column) + 1), "{picture}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_front_fits_any_area(
        network in awkward(6),
        (width, height) in (0..50u16, 0..12u16),
        [nines, stopped, compared, short] in any::<[bool; 4]>(),
    ) {
        let (whole, budget) = (front_of(&network), network.budget.unwrap());
        let status = if stopped { Status::Stopped } else { Status::Optimal };
        let front = Front { status, proven_to: nines.then_some(budget), ..whole.clone() };
        let chart = FrontChart {
            against: compared.then_some(Comparison { front: &whole, names: ["a\x1b", "b"] }),
            budget,
            limit: if short { Cost::ZERO } else { network.total_cost() },
            scale: if nines { Scale::Nines } else { Scale::Linear },
            ..chart(&front, ASCII)
        };
        let area = area(width, height);
        let picture = shown(chart, area).replace(['│', '\n'], "");
        prop_assert!(picture.chars().all(|c| c == ' ' || c.is_ascii_graphic()), "{}", picture);
        shown(FrontChart { theme: BRAILLE, ..chart }, area);
        prop_assert!((0..60).map(|column| chart.budget_at(area, column)).is_sorted());
    }
}
