//! Reads the amounts and lists that users type into forms.

use std::path::PathBuf;

use crate::network::text::quoted;
use crate::network::{Cost, Network, Sinks};

/// A typed cost or budget: a new amount, or a change of the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Amount {
    Exactly(Cost),
    /// The old amount times the first number, divided by the second.
    Scaled(u128, u128),
}

impl Amount {
    /// Reads `44.5`, `44,5`, `*1.2`, `/2`, `+10%` or `-10%`.
    pub(in crate::tui) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let (one, hundred) = (Cost::from(1).units(), Cost::from(100).units());
        let percent = |sign: char| text.strip_prefix(sign)?.strip_suffix('%');
        let (times, over) = if let Some(factor) = text.strip_prefix('*') {
            (cost(factor)?.units(), one)
        } else if let Some(divisor) = text.strip_prefix('/') {
            (one, cost(divisor)?.units())
        } else if let Some(rise) = percent('+') {
            (hundred + cost(rise)?.units(), hundred)
        } else if let Some(cut) = percent('-') {
            let left = hundred.checked_sub(cost(cut)?.units());
            (left.ok_or("a cut of more than 100% would make it negative")?, hundred)
        } else {
            return cost(text).map(Self::Exactly);
        };
        if over == 0 {
            return Err("nothing can be divided by zero".into());
        }
        let common = gcd(times, over);
        Ok(Self::Scaled(times / common, over / common))
    }

    /// The new amount. A quotient that never ends keeps nine digits, and its cents.
    pub(in crate::tui) fn applied_to(self, old: Cost) -> Result<Cost, String> {
        let (times, over) = match self {
            Self::Exactly(cost) => return Ok(cost),
            Self::Scaled(times, over) => (times, over),
        };
        let common = gcd(old.units(), over);
        let product = (old.units() / common).checked_mul(times);
        let units = product.ok_or("the result is too large")? / (over / common);
        let cent = Cost::from(1).units() / 100;
        let last_digit = 10u128.pow(units.max(1).ilog10().saturating_sub(8)).min(cent);
        let kept = if common == over { 1 } else { last_digit };
        // Reading the result back holds it to the limits of a typed amount.
        cost(&Cost::from_units(units.saturating_add(kept / 2) / kept * kept).to_string())
    }

    /// The new cost of an arc.
    pub(in crate::tui) fn arc_cost(self, old: Cost) -> Result<Cost, String> {
        let fitting = Some(self.applied_to(old)?).filter(|&cost| cost <= Cost::ARC_LIMIT);
        fitting.ok_or_else(|| "an arc costs 10^15 at most: count in thousands or millions".into())
    }
}

/// A number with a decimal point or, where that can mean only one thing, a decimal comma.
pub(in crate::tui) fn cost(text: &str) -> Result<Cost, String> {
    let text = text.trim();
    let as_typed = text.parse::<Cost>().map_err(|error| error.to_string());
    let Some((whole, fraction)) = text.split_once(',') else { return as_typed };
    match format!("{whole}.{fraction}").parse() {
        Ok(_) if fraction.len() == 3 && whole != "0" => Err(format!(
            "{} could mean two things: write {whole}{fraction} or {whole}.{fraction}",
            quoted(text)
        )),
        Ok(cost) => Ok(cost),
        Err(_) => as_typed,
    }
}

/// The names in a list with commas between them. A name with a comma in it stands in quotes.
pub(in crate::tui) fn names(text: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect()
}

/// The text that [`nodes`] reads back as `nodes`.
pub(in crate::tui) fn list(network: &Network, nodes: &[usize]) -> String {
    let ids: Vec<&str> = nodes.iter().map(|&node| network.nodes[node].id.as_str()).collect();
    if ids.iter().all(|id| !id.contains([',', '"'])) {
        return ids.join(", ");
    }
    let quoted: Vec<String> =
        ids.iter().map(|id| format!("\"{}\"", id.replace('"', "\"\""))).collect();
    quoted.join(",")
}

/// One node or more, by id or label.
pub(in crate::tui) fn nodes(network: &Network, text: &str) -> Result<Vec<usize>, String> {
    if let Ok(node) = network.find_node(text.trim()) {
        return Ok(vec![node]);
    }
    let mut nodes = Vec::new();
    for name in names(text) {
        let node = network.find_node(&name).map_err(|error| error.to_string())?;
        if !nodes.contains(&node) {
            nodes.push(node);
        }
    }
    if nodes.is_empty() { Err("name at least one node".into()) } else { Ok(nodes) }
}

pub(in crate::tui) fn sinks(network: &Network, text: &str) -> Result<Sinks, String> {
    if means_all(text) { Ok(Sinks::All) } else { nodes(network, text).map(Sinks::Nodes) }
}

pub(in crate::tui) fn means_all(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case("all")
}

/// The path for a typed name, with `extension` if it has none.
pub(in crate::tui) fn file(name: &str, extension: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(name);
    if path.file_name().is_none() || name.ends_with(std::path::is_separator) {
        return Err("type a name for the file".into());
    }
    Ok(if path.extension().is_some() { path } else { path.with_extension(extension) })
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::testing::numbered;

    fn typed(text: &str, old: &str) -> Result<String, String> {
        Ok(Amount::parse(text)?.arc_cost(old.parse().unwrap())?.to_string())
    }

    #[test]
    fn amounts_are_exact() {
        for (text, old, new) in [
            ("44,5", "89", "44.5"),
            ("0,125", "89", "0.125"),
            ("/2", "89", "44.5"),
            ("/3", "200", "66.6666667"),
            ("/3", "10000000000", "3333333333.33"),
            ("*1.1", "999999999999.99", "1099999999999.989"),
            ("+10%", "0.1", "0.11"),
            ("-100%", "7", "0"),
            ("/7", "0", "0"),
        ] {
            assert_eq!(typed(text, old).as_deref(), Ok(new), "{text} of {old}");
        }
    }

    #[test]
    fn bad_amounts_are_explained() {
        for (text, cause) in [
            ("-5", "negative"),
            ("-101%", "negative"),
            ("1,234", "two things"),
            ("/0", "zero"),
            ("*1e20", "too large"),
            ("1e16", "at most"),
            ("half", "not a number"),
        ] {
            assert!(typed(text, "89").unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn a_list_of_nodes_reads_back() {
        let mut network = numbered(&[(1, 2, 0.9, 1), (2, 3, 0.9, 1)]);
        assert_eq!(nodes(&network, " 3, 1,3"), Ok(vec![2, 0]));
        network.nodes[1].id = "Paris, \"TX\"".into();
        assert_eq!(nodes(&network, &list(&network, &[0, 1])), Ok(vec![0, 1]));
    }
}
