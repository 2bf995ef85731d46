//! Results as JSON.

use serde::Serialize;
use serde_json::value::RawValue;

use crate::network::{Cost, Network};
use crate::solve::progress::{Detail, Halt};
use crate::solve::{Design, Front, Solution, Status};

/// A cost as a JSON number with all its digits, which a float would lose.
pub(crate) struct Exact(pub(crate) Cost);

impl Serialize for Exact {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

/// `value` as indented JSON with a final line end.
pub(crate) fn render(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("reports have string keys only") + "\n"
}

#[derive(Serialize)]
pub(crate) struct DesignJson<'a> {
    reliability: f64,
    unreliability: f64,
    cost: Exact,
    arcs: Vec<&'a str>,
}

impl<'a> DesignJson<'a> {
    /// Without a design, the keys of building nothing.
    pub(crate) fn new(network: &'a Network, design: Option<&Design>) -> Self {
        let arcs: &[usize] = design.map_or(&[], |design| &design.arcs);
        Self {
            reliability: design.map_or(0.0, |design| design.reliability),
            unreliability: design.map_or(1.0, |design| design.unreliability),
            cost: Exact(design.map_or(Cost::ZERO, |design| design.cost)),
            arcs: arcs.iter().map(|&arc| network.arcs[arc].id.as_str()).collect(),
        }
    }
}

#[derive(Serialize)]
struct SolutionJson<'a> {
    status: &'static str,
    engine: &'static str,
    #[serde(flatten)]
    design: DesignJson<'a>,
    upper_bound: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    gap: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cheapest_cost: Option<Exact>,
    #[serde(flatten)]
    counters: serde_json::Value,
}

/// What `solve --json` prints.
pub(crate) fn solution(network: &Network, solution: &Solution) -> String {
    let design = DesignJson::new(network, solution.design.as_ref());
    render(&SolutionJson {
        status: solution.status.name(),
        engine: solution.engine.name(),
        upper_bound: solution.upper_bound,
        gap: (solution.status == Status::Stopped)
            .then_some(solution.upper_bound - design.reliability),
        design,
        cheapest_cost: solution.cheapest_cost.map(Exact),
        counters: counters(&solution.detail),
    })
}

fn counters(detail: &Detail) -> serde_json::Value {
    use serde_json::{Value, json};
    match detail {
        Detail::Preparing => json!({}),
        Detail::Stepwise(report) => json!({
            "m_min": report.m_min,
            "m_max": report.m_max,
            "halt": report.halt.map(Halt::name),
            "levels": report.levels.iter().map(|level| json!({
                "d": level.d,
                "vectors": level.vectors,
                "over_budget": level.over_budget,
                "disconnected": level.disconnected,
                "dominated": level.dominated,
                "evaluated": level.evaluated,
            })).collect::<Value>(),
        }),
        Detail::Bound(report) => json!({"search": {
            "prefixes": report.prefixes,
            "over_budget": report.over_budget,
            "dead_ends": report.dead_ends,
            "bounded": report.bounded,
            "dominated": report.dominated,
        }}),
        Detail::Bat(report) => json!({"vectors": report.vectors, "feasible": report.feasible}),
    }
}

/// What `front --json` prints.
pub(crate) fn front(network: &Network, front: &Front) -> String {
    #[derive(Serialize)]
    struct FrontJson<'a> {
        status: &'static str,
        #[serde(skip_serializing_if = "Option::is_none")]
        proven_to: Option<Exact>,
        points: Vec<DesignJson<'a>>,
    }
    render(&FrontJson {
        status: front.status.name(),
        proven_to: front.proven_to.filter(|_| front.status == Status::Stopped).map(Exact),
        points: front.points.iter().map(|point| DesignJson::new(network, Some(point))).collect(),
    })
}

/// What `eval --json` prints.
pub(crate) fn evaluation(network: &Network, design: &Design, importance: Option<&[f64]>) -> String {
    #[derive(Serialize)]
    struct EvaluationJson<'a> {
        #[serde(flatten)]
        design: DesignJson<'a>,
        node_count: usize,
        arc_count: usize,
        /// By arc id.
        #[serde(skip_serializing_if = "Option::is_none")]
        importance: Option<serde_json::Value>,
    }
    let ids = network.arcs.iter().map(|arc| arc.id.as_str());
    render(&EvaluationJson {
        design: DesignJson::new(network, Some(design)),
        node_count: network.nodes.len(),
        arc_count: network.arcs.len(),
        importance: importance.map(|values| ids.zip(values.iter().copied()).collect()),
    })
}
