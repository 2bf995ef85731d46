//! Completes the names of nodes and arcs in forms.

use std::rc::Rc;

use crate::network::Node;

/// The most matches that are looked for; a form has room for fewer.
const MOST_MATCHES: usize = 12;

/// What a field can be completed to.
#[derive(Clone, Default)]
pub(in crate::tui) struct Names {
    /// Each in lower case, and as it is.
    names: Rc<[(String, String)]>,
    /// Whether the field takes several, with commas between them.
    is_list: bool,
}

impl Names {
    pub(in crate::tui) fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let names = names.into_iter().map(|name| (name.to_lowercase(), name.into())).collect();
        Self { names, is_list: false }
    }

    /// The labels of `nodes`, and then their ids.
    pub(in crate::tui) fn of_nodes(nodes: &[Node]) -> Self {
        let labels =
            nodes.iter().filter_map(|node| node.label.as_deref().filter(|&l| l != node.id));
        Self::new(labels.chain(nodes.iter().map(|node| node.id.as_str())))
    }

    /// The same, for a field that takes a list.
    pub(in crate::tui) fn listed(&self) -> Self {
        Self { is_list: true, ..self.clone() }
    }

    /// `text` as what is settled and the name being typed.
    fn split<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        let last = if self.is_list { text.rsplit(',').next().unwrap_or(text) } else { text };
        text.split_at(text.len() - last.trim_start().len())
    }

    /// The names that start with the one being typed; none if that is a whole name already.
    pub(super) fn matching(&self, text: &str) -> Vec<&str> {
        let typed = self.split(text).1;
        if typed.is_empty() || self.names.iter().any(|(_, name)| name == typed) {
            return Vec::new();
        }
        let start = typed.to_lowercase();
        let matches = self.names.iter().filter(|(lower, _)| lower.starts_with(&start));
        matches.map(|(_, name)| name.as_str()).take(MOST_MATCHES).collect()
    }

    /// `text` with the first match in place of the name being typed.
    pub(super) fn completed(&self, text: &str) -> Option<String> {
        let (settled, name) = (self.split(text).0, *self.matching(text).first()?);
        Some(if self.is_list && name.contains([',', '"']) {
            format!("{}\"{}\"", settled.trim_end(), name.replace('"', "\"\""))
        } else {
            format!("{settled}{name}")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_name_completes_unless_it_is_whole() {
        let names = Names::new(["North", "10", "1", "Paris, TX"]);
        assert_eq!(names.completed("no").as_deref(), Some("North"));
        assert_eq!(names.completed("Paris,").as_deref(), Some("Paris, TX"));
        assert_eq!(
            [names.completed("1"), names.completed(""), names.completed("x")],
            [None, None, None]
        );
        assert_eq!(names.listed().completed("1, n").as_deref(), Some("1, North"));
        assert_eq!(names.listed().completed("1, p").as_deref(), Some("1,\"Paris, TX\""));
    }
}
