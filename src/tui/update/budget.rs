//! Moves the budget: by steps, from design to design, or to what a target takes.

use crate::network::{Cost, Probability, figures};
use crate::solve::{Goal, Status};
use crate::tui::action::BudgetCommand;
use crate::tui::state::App;
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose};
use crate::tui::state::study::Standing;
use crate::tui::{advice, learn};

pub(super) fn obey(app: &mut App, command: BudgetCommand) {
    let (scale, budget) = app.slider();
    let front = &app.current.front;
    match command {
        BudgetCommand::Step(steps) => set(app, scale.stepped(budget, steps)),
        BudgetCommand::CheaperDesign => jump(app, front.below(budget).map(|d| d.cost), "cheaper"),
        BudgetCommand::BetterDesign => match app.answer().standing {
            Standing::Infeasible(Some(cheapest)) => set(app, cheapest),
            _ => jump(app, front.above(budget).map(|d| d.cost), "better"),
        },
        BudgetCommand::Type => {
            let hint = format!("An amount, or a change like +10%. All arcs cost {}.", scale.total);
            let fields = vec![Field::new("Budget", budget, hint)];
            app.dialogs.push(Dialog::Form(Form::new(Purpose::Budget, "Budget", fields)));
        }
        BudgetCommand::TypeTarget => {
            let hint = "Like 0.9 or 99.5%. Finds the cheapest design that reaches it.";
            let fields = vec![Field::new("Reliability", "", hint)];
            app.dialogs.push(Dialog::Form(Form::new(Purpose::Target, "Target", fields)));
        }
    }
}

/// Sets the budget that the slider shows.
pub(super) fn set(app: &mut App, budget: Cost) {
    if app.lesson_data().is_some() {
        return app.learn.update(learn::Action::SetBudget(budget));
    }
    app.current.outdated = app.answer().design.cloned();
    (app.budget, app.target) = (budget, None);
}

fn jump(app: &mut App, to: Option<Cost>, kind: &str) {
    let front = &app.current.front;
    match to {
        Some(budget) => set(app, budget),
        None if front.is_whole() => app.say(format!("No {kind} design works.")),
        None if front.outcome.is_some() => app.say(format!("No {kind} design is known.")),
        None => app.say(format!("No {kind} design is known yet: the front is being filled in.")),
    }
}

pub(super) fn aim(app: &mut App, target: Probability) {
    app.current.outdated = app.answer().design.cloned();
    app.target = Some(target);
    settle_target(app);
}

/// Moves the slider to the target's budget, once that is known.
pub(super) fn settle_target(app: &mut App) {
    let Some(target) = app.target else { return };
    let front = &app.current.front;
    let search = app.current.search.as_ref().filter(|search| search.goal == Goal::Target(target));
    let found = match (front.reaching(target), search.and_then(|search| search.outcome.as_ref())) {
        (Some(point), _) => Ok((point.cost, "The cheapest design")),
        (None, _) if front.is_whole() => Err(match front.points().last() {
            Some(best) => format!(
                "No design reaches {target}: the best at any cost is {}.",
                figures::reliability(best.reliability, best.unreliability)
            ),
            None => "No design works at any cost.".into(),
        }),
        (None, None) => return,
        (None, Some(Err(error))) => {
            Err(format!("No answer for {target}: {}", advice::reworded(error)))
        }
        (None, Some(Ok(solution))) => match (&solution.design, solution.status) {
            (Some(design), Status::Optimal) => Ok((design.cost, "The cheapest design")),
            (Some(design), _) => Ok((design.cost, "Time ran out. The cheapest design found")),
            (None, Status::Stopped) => {
                Err(format!("Time ran out before a design reached {target}."))
            }
            (None, _) => Err(format!("No design reaches {target}, at any cost.")),
        },
    };
    app.target = None;
    match found {
        Ok((cost, which)) => {
            app.budget = cost;
            app.say(format!("{which} that reaches {target} costs {cost}."));
        }
        Err(why) => app.refuse(why),
    }
}
