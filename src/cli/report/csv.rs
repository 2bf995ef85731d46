//! Results as CSV. Names are guarded so that a spreadsheet takes them as text.

use crate::formats::csv_cell;
use crate::network::Network;
use crate::solve::{Design, Front};

use super::arc_list;

/// The arcs of a design, one a row.
pub(crate) fn design(network: &Network, design: &Design) -> String {
    let rows = design.arcs.iter().map(|&index| {
        let arc = &network.arcs[index];
        let [id, from, to] = [&arc.id, &network.nodes[arc.from].id, &network.nodes[arc.to].id]
            .map(|name| csv_cell(name).into_owned());
        [id, from, to, arc.probability.to_string(), arc.cost.to_string(), arc.directed.to_string()]
    });
    render(["id", "from", "to", "probability", "cost", "directed"], rows)
}

/// The designs of a front, one a row.
pub(crate) fn front(network: &Network, front: &Front) -> String {
    let rows = front.points.iter().map(|point| {
        // Twelve places, unless they would hide a tiny chance of working or of failing.
        let smaller = point.reliability.min(point.unreliability);
        let reliability = if smaller > 0.0 && smaller < 1e-7 {
            format!("{:?}", point.reliability)
        } else {
            format!("{:.12}", point.reliability)
        };
        [point.cost.to_string(), reliability, csv_cell(&arc_list(network, point)).into_owned()]
    });
    render(["cost", "reliability", "arcs"], rows)
}

fn render<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in [header.map(String::from)].into_iter().chain(rows) {
        writer.write_record(row).expect("writing to memory cannot fail");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("writing to memory cannot fail"))
        .into_owned()
}
