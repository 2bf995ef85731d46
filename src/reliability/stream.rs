//! One reliability, with only two levels of states in memory.

use crate::network::Network;

use super::forecast::Forecast;
use super::one_way::Reach;
use super::plan::{Next, Plan, State};
use super::state_table::StateTable;
use super::two_way::Groups;
use super::{Allowance, Outcome, Refusal};

/// The chances that the design with these arcs works and fails. Time grows linearly with the
/// arcs and exponentially with the frontier.
pub(crate) fn stream(
    network: &Network,
    arcs: &[usize],
    allowance: &Allowance,
) -> Result<Outcome, Refusal> {
    let mut usable = arcs.to_vec();
    usable.retain(|&arc| network.arcs[arc].probability.value() > 0.0);
    match Plan::new(network, &usable, 1.0, allowance)? {
        None => Ok(Outcome::new(0.0, 1.0)),
        Some(plan) if plan.has_one_way_arcs() => carry::<Reach>(network, &plan, allowance),
        Some(plan) => carry::<Groups>(network, &plan, allowance),
    }
}

fn carry<S: State>(
    network: &Network,
    plan: &Plan,
    allowance: &Allowance,
) -> Result<Outcome, Refusal> {
    let most_states = allowance.bytes / (2 * (StateTable::<S>::BYTES + size_of::<f64>()));
    let (mut level, mut next) = (StateTable::<S>::root(), StateTable::<S>::root());
    let (mut masses, mut next_masses): (Vec<f64>, Vec<f64>) = (vec![1.0], Vec::new());
    let (mut works, mut fails) = (f64::from(plan.steps.is_empty()), 0.0);
    let mut forecast = Forecast::default();
    for (depth, step) in plan.steps.iter().enumerate() {
        let p = network.arcs[step.arc].probability;
        next.reset(masses.len());
        next_masses.clear();
        for (number, (state, &mass)) in level.states().iter().zip(&masses).enumerate() {
            if number % 4096 == 0 {
                allowance.check()?;
                if next_masses.len() > most_states {
                    return Err(Refusal::Memory { open: plan.open() });
                }
            }
            let mut add = |successor: Next<S>, chance: f64| match successor {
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
        std::mem::swap(&mut level, &mut next);
        std::mem::swap(&mut masses, &mut next_masses);
    }
    Ok(Outcome::new(works, fails + masses.iter().sum::<f64>() * f64::from(!plan.steps.is_empty())))
}
