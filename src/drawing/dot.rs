//! Pictures for Graphviz.

use super::Layout;
use super::caption::{self, BUILT, Kind, SINK, SOURCE, UNBUILT};
use crate::formats::dot_quoted;
use crate::network::Network;
use crate::network::text::printable;
use crate::solve::{Design, Front};

/// The points that a short arc is drawn long.
const ARC_POINTS: f64 = 90.0;
/// The most arcs that one step of a front lists.
const LISTED: usize = 12;

/// `network` with `design` in bold, its nodes pinned where `layout` has them.
pub(crate) fn design_dot(network: &Network, layout: &Layout, design: &Design) -> String {
    let directed = network.arcs.iter().any(|arc| arc.directed);
    let id = |node: usize| dot_quoted(&network.nodes[node].id);
    let legend = "bold: built · dashed: not built · diamond: source · box: sink";
    let mut lines = vec![
        format!(
            "{} {} {{",
            if directed { "digraph" } else { "graph" },
            dot_quoted(caption::title(network))
        ),
        heading(network, &format!("{}\n{legend}", caption::of_design(network, design))),
        "  graph [layout=neato, inputscale=72];".into(),
    ];
    let scale = ARC_POINTS / layout.short_arc().max(0.01);
    for ((node, kind), point) in
        network.nodes.iter().zip(caption::kinds(network)).zip(layout.points())
    {
        let look = match kind {
            Kind::Source => format!(r#"shape=diamond, style=filled, fillcolor="{SOURCE}""#),
            Kind::Sink => format!(r#"shape=box, style=filled, fillcolor="{SINK}""#),
            Kind::Junction => "shape=ellipse".into(),
        };
        let label = node
            .label
            .as_ref()
            .map_or(String::new(), |label| format!("label={}, ", dot_quoted(label)));
        let (x, y) = (point.x * scale, point.y * scale);
        lines.push(format!(r#"  {} [{label}pos="{x:.1},{y:.1}!", {look}];"#, dot_quoted(&node.id)));
    }
    for (arc, built) in network.arcs.iter().zip(caption::built(network, design)) {
        let look = if built {
            format!(r#"color="{BUILT}", penwidth=3"#)
        } else {
            format!(r#"color="{UNBUILT}", style=dashed"#)
        };
        lines.push(format!(
            r#"  {} {} {} [id={name}, label={name}, probability="{}", cost="{}", built={built}, {look}{}];"#,
            id(arc.from),
            if directed { "->" } else { "--" },
            id(arc.to),
            arc.probability,
            arc.cost,
            if directed && !arc.directed { ", dir=none" } else { "" },
            name = dot_quoted(&arc.id),
        ));
    }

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
        ..=LISTED => Some(format!(" {verb} {}", ids.join(", "))),
        count => Some(format!(" {verb} {} and {} more", ids[..LISTED].join(", "), count - LISTED)),
    }
}
