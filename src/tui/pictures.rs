//! The map and the chart of the state. Drawing and the mouse both ask here, so they cannot disagree.

use crate::solve::Front;

use super::state::study::{Answer, Study};
use super::state::{App, Screen};
use super::widgets::chart::{Comparison, FrontChart};
use super::widgets::network::NetworkDrawing;

pub(super) fn map_of<'a>(app: &App, study: &'a Study, answer: Answer<'a>) -> NetworkDrawing<'a> {
    NetworkDrawing {
        network: &study.network,
        layout: &study.layout,
        view: app.view,
        built: answer.arcs(),
        selected: app.table.selected().filter(|_| app.screen == Screen::Explore),
        marks: &[],
        theme: app.theme,
    }
}

pub(super) fn map(app: &App) -> NetworkDrawing<'_> {
    map_of(app, &app.current, app.answer())
}

/// The chart, once there is something to draw.
pub(super) fn chart(app: &App) -> Option<FrontChart<'_>> {
    chart_of(app, app.current.front.known.as_ref())
}

pub(super) fn chart_of<'a>(app: &'a App, front: Option<&'a Front>) -> Option<FrontChart<'a>> {
    let baseline = app.comparison.baseline.as_ref().filter(|_| app.screen == Screen::Compare);
    let against = baseline.and_then(|baseline| baseline.front.known.as_ref());

    Some(FrontChart {
        front: front.filter(|front| !front.points.is_empty() || against.is_some())?,
        against: against.map(|front| Comparison { front, names: ["edited", app.baseline_name()] }),
        budget: app.budget,
        limit: baseline.map_or(app.scale.total, |b| b.network.total_cost().max(app.scale.total)),
        scale: app.chart_scale,
        theme: app.theme,
    })
}
