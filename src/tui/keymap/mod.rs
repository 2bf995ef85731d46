//! The one table of keys, from which handling, the footer, the help and docs/keys.md all come.

mod binding;
mod moment;
mod table;

use super::action::Command;

pub(super) use binding::{Binding, Context, Hints, Key};
pub(super) use moment::Moment;
pub(super) use table::GROUPS;

pub(super) fn bindings(context: Context) -> impl Iterator<Item = &'static Binding> {
    let all = GROUPS.iter().flat_map(|group| group.bindings);
    all.filter(move |binding| binding.contexts.contains(&context))
}

pub(super) fn command(context: Context, key: Key) -> Option<Command> {
    let mut keys = bindings(context).flat_map(|binding| binding.keys);
    keys.find(|(bound, _)| *bound == key).map(|&(_, command)| command)
}

/// The footer's keys and words, the most needed first.
pub(super) fn hints(context: Context, ascii: bool) -> Hints {
    let mut hinted: Vec<_> =
        bindings(context).filter_map(|binding| Some((binding.hint?, binding))).collect();
    hinted.sort_by_key(|((rank, _), _)| *rank);
    hinted.into_iter().map(|((_, word), binding)| (binding.short_name(ascii), word)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_means_two_things_at_once() {
        for binding in GROUPS.iter().flat_map(|group| group.bindings) {
            for &context in binding.contexts {
                for &(key, meant) in binding.keys {
                    assert_eq!(command(context, key), Some(meant), "{key:?} in {context:?}");
                }
            }
        }
    }

    #[test]
    fn the_page_of_keys_is_the_table() {
        let mut tables = String::new();
        for group in GROUPS {
            tables += &format!("\n## {}\n\n| keys | action |\n| --- | --- |\n", group.title);
            for binding in group.bindings {
                tables +=
                    &format!("| `{}` | {} |\n", binding.names(false).join("` `"), binding.help);
            }
        }
        let page = include_str!("../../../docs/keys.md").replace('\r', "");
        if std::env::var_os("INSTA_UPDATE").is_some_and(|value| value == "always") {
            let opening = &page[..page.find("\n## ").unwrap()];
            let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
            return std::fs::write(path, format!("{opening}{tables}")).unwrap();
        }
        assert!(page.ends_with(&tables), "INSTA_UPDATE=always ends docs/keys.md with:\n{tables}");
    }
}
