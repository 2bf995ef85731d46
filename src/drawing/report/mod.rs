//! One HTML page for a reader who does not have batnet. It fetches nothing and runs no script.

mod decision;
mod doubts;
mod html;
mod subject;

use super::caption;
use html::Html;
pub(crate) use subject::{Baseline, Report};

pub(crate) fn report_html(report: &Report) -> String {
    let mut html = Html::new(caption::title(report.case.network));
    decision::recommendation(&mut html, report);
    decision::shopping_list(&mut html, report.case);
    decision::comparison(&mut html, report);
    decision::maps(&mut html, report);
    decision::trade_off(&mut html, report);
    doubts::weakest_points(&mut html, report);
    doubts::sensitivity(&mut html, report);
    doubts::assumptions(&mut html, report);
    html.finish()
}
