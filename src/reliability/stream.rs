//! One reliability, with the states of only two depths in memory.

use crate::network::{Network, Outcome, Probability};

use super::forecast::Forecast;
use super::graph::Graph;
use super::one_way::Reach;
use super::plan::{Plan, step_chances};
use super::state::{Links, Next};
use super::state_table::StateTable;
use super::two_way::Groups;
use super::variable::Chances;
use super::{Allowance, Refusal};

/// The chances that a design works and fails. Time grows linearly with the arcs and exponentially
/// with the frontier.
pub(super) fn stream(
    network: &Network,
    chances: &Chances,
    allowance: &Allowance,
) -> Result<Outcome, Refusal> {
    let plan = Plan::new(&Graph::new(network, |variable| chances.up(variable)), 1.0, allowance)?;
    let chances = step_chances(&plan.steps, network, chances);
    if plan.has_one_way_arcs() {
        carry::<Reach>(&plan, &chances, allowance)
    } else {
        carry::<Groups>(&plan, &chances, allowance)
    }
}

fn carry<L: Links>(
    plan: &Plan,
    chances: &[Probability],
    allowance: &Allowance,
) -> Result<Outcome, Refusal> {
    let most_states = allowance.bytes / (2 * (StateTable::<L>::BYTES + size_of::<f64>()));
    let (mut here, mut next) = (StateTable::<L>::root(plan), StateTable::<L>::root(plan));
    let (mut masses, mut next_masses): (Vec<f64>, Vec<f64>) = (vec![1.0], Vec::new());
    let (mut works, mut fails) = (0.0, 0.0);
    let mut forecast = Forecast::default();
    for (depth, step) in plan.steps.iter().enumerate() {
        let p = chances[depth];
        next.reset(masses.len());
        next_masses.clear();
        for (number, (state, &mass)) in here.states().iter().zip(&masses).enumerate() {
            if number % 4096 == 0 {
                allowance.check()?;
                if next_masses.len() > most_states {
                    return Err(Refusal::Memory { open: plan.open() });
                }
            }
            let mut add = |successor: Next<L>, chance: f64| match successor {
                Next::Cut => fails += mass * chance,
                Next::Joined => works += mass * chance,
                Next::Open(_) if chance == 0.0 => {}
                Next::Open(state) => match next_masses.get_mut(next.number(state)) {
                    Some(sum) => *sum += mass * chance,
                    None => next_masses.push(mass * chance),
                },
            };
            let [down, up] = state.advance(step);
            add(down, p.complement());
            add(up, p.value());
        }
        if forecast.after(&plan.steps[depth..], next_masses.len()).1 > most_states {
            return Err(Refusal::Memory { open: plan.open() });
        }
        std::mem::swap(&mut here, &mut next);
        std::mem::swap(&mut masses, &mut next_masses);
    }
    *(if plan.ends_joined { &mut works } else { &mut fails }) += masses.iter().sum::<f64>();
    Ok(Outcome::new(works, fails))
}
