//! Pictures for Graphviz.

use super::caption::{self, BUILT, Kind, SINK, SOURCE, UNBUILT};
use super::layout::Layout;
use crate::formats::{dot_quoted, to_dot};
use crate::network::Network;
use crate::network::text::printable;
use crate::solve::{Design, Front};

/// The points that a short arc is drawn long.
const ARC_POINTS: f64 = 90.0;
/// The most arcs that one step of a front lists.
const LISTED: usize = 12;

/// `network` with `design` in bold and its nodes where `layout` has them. It is the network's own
/// DOT file with looks added, so it opens again.
pub(crate) fn design_dot(network: &Network, layout: &Layout, design: &Design) -> String {
    let scale = ARC_POINTS / layout.short_arc().max(0.03);
    let mut placed = network.clone();
    for (node, point) in placed.nodes.iter_mut().zip(layout.points()) {
        node.position = Some(((point.x * scale).round(), (point.y * scale).round()));
    }
    let nodes = caption::kinds(network).into_iter().map(|kind| match kind {
        Kind::Source => format!(r#"shape=diamond, style=filled, fillcolor="{SOURCE}""#),
        Kind::Sink => format!(r#"shape=box, style=filled, fillcolor="{SINK}""#),
        Kind::Junction => "shape=ellipse".into(),
    });
    let arcs = network.arcs.iter().zip(caption::built(network, design)).map(|(arc, built)| {
        let (colour, look) = if built { (BUILT, "penwidth=3") } else { (UNBUILT, "style=dashed") };
        format!(r#"label={}, built={built}, color="{colour}", {look}"#, dot_quoted(&arc.id))
    });
    let plain = to_dot(&placed);
    // After its opening and its settings, the file has a line for each node, then for each arc.
    let mut statements = plain.lines();
    let mut lines: Vec<String> = statements.by_ref().take(2).map(String::from).collect();
    let legend = "bold: built · dashed: not built · diamond: source · box: sink";
    lines.push(heading(network, &format!("{}\n{legend}", caption::of_design(network, design))));
    let name = dot_quoted(caption::title(network));
    lines.push(format!("  graph [name={name}, layout=neato, inputscale=72];\n  node [pin=true];"));
    let dress = |(look, line): (String, &str)| format!("{} [{look}];", line.trim_end_matches(';'));
    lines.extend(nodes.chain(arcs).zip(statements).map(dress));
    lines.join("\n") + "\n}\n"
}

/// `front` as a ladder of designs by rising cost, each rung labelled with the arcs that change.
pub(crate) fn front_dot(network: &Network, front: &Front) -> String {
    let mut lines = vec![
        "digraph front {".into(),
        heading(network, &caption::of_front(front)),
        "  graph [ranksep=0.2];".into(),
        format!(r#"  node [shape=box, style=rounded, color="{BUILT}"];"#),
        r#"  d0 [label="nothing built", shape=plaintext];"#.into(),
    ];
    let mut before: &[usize] = &[];
    for (rung, design) in front.points.iter().enumerate() {
        let (note, style) = if caption::is_proven(front, design) {
            ("", "")
        } else {
            (" · unproven", r#", style="rounded,dashed""#)
        };
        let label =
            format!("cost {} · reliability {}{note}", design.cost, caption::reliability(design));
        let changes = [
            listed(network, "add", &design.arcs, before),
            listed(network, "drop", before, &design.arcs),
        ];
        let changes: Vec<String> = changes.into_iter().flatten().collect();
        lines.push(format!("  d{} [label={}{style}];", rung + 1, dot_quoted(&label)));
        lines.push(format!(
            "  d{rung} -> d{} [label={}];",
            rung + 1,
            dot_quoted(&changes.join("\n"))
        ));
        before = &design.arcs;
    }
    lines.join("\n") + "\n}\n"
}

/// The statements that set the title, with `figures` under it, and the fonts.
fn heading(network: &Network, figures: &str) -> String {
    let label = dot_quoted(&format!("{}\n{figures}\n ", printable(caption::title(network))));
    format!(
        "  graph [label={label}, labelloc=t, fontname=Helvetica, pad=0.3];\n  \
         node [fontname=Helvetica, fontsize=12, width=0.4, height=0.4, margin=0.05];\n  \
         edge [fontname=Helvetica, fontsize=10];"
    )
}

/// `verb` and the ids of the `arcs` that are not among `others`, if there are any.
fn listed(network: &Network, verb: &str, arcs: &[usize], others: &[usize]) -> Option<String> {
    let only = arcs.iter().filter(|arc| others.binary_search(arc).is_err());
    let ids: Vec<_> = only.map(|&arc| printable(&network.arcs[arc].id)).collect();
    match ids.len() {
        0 => None,
        1..=LISTED => Some(format!(" {verb} {}", ids.join(", "))),
        count => Some(format!(" {verb} {} and {} more", ids[..LISTED].join(", "), count - LISTED)),
    }
}
