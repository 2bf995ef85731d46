//! The role that a heading stands for.

use crate::formats::unit::{PER, Unit, is_unit};
use crate::formats::words::{all_in, any_in, has, words};

use super::Role;

/// Words that say only that a value belongs to an arc.
const FILLERS: &str = "arc edge link pipe line segment connection of the in is";
/// Words for a node, those that can mean nothing else first.
pub(in crate::formats) const NODES: &str = "node nodes vertex junction bus knoten";
pub(in crate::formats) const PLACES: &str =
    "station site city stop point location router substation";
pub(in crate::formats) const NAMING: &str = "id name no";
const AT_NODE: &[&str] = &[NODES, PLACES, NAMING];
const CHANCES: &str = "probability probabilities prob p chance wahrscheinlichkeit";
const RELIABILITIES: &str = "reliability availability zuverlässigkeit verfügbarkeit";
const UNRELIABILITIES: &str = "unreliability unavailability q pfail pof \
    ausfallwahrscheinlichkeit nichtverfügbarkeit";
const SUCCESSES: &str = "success succeeds survival survives working works work operating \
    operational up ok available";
const FAILURES: &str = "failure failures fail fails failed failing fault faults faulty outage \
    outages break breaks breakage broken burst bursts down unavailable ausfall ausfälle";
const NEGATIONS: &str = "no not non without loss";
const SHARES: &str = "percent percentage pct ppm";
/// What may stand in the brackets after a probability without changing its meaning.
const ASIDES: &str = "fraction decimal share ratio to between and estimate estimated est \
    assumed measured mean average avg annual optional number value float double real numeric r";
/// What shows that the word before the brackets does not stand for a probability.
const SCALES: &str = "score rank rating index class grade level stars nines scale mw w mva";
const COSTS: &str = "cost costs price capex kosten preis";
const OF_COSTS: &str =
    "build building construction installation total eur euro euros usd gbp dollars";
const MEANS: &str = "mean average avg";

/// Each role, the words of which its name needs one, and the words that may go with them.
const NAMES: &[(Role, &str, &[&str])] = &[
    (Role::From, "from source src u start origin tail upstream von", AT_NODE),
    (Role::To, "to target tgt dst dest destination v end head sink downstream nach", AT_NODE),
    (Role::Probability, CHANCES, &[SHARES, SUCCESSES]),
    (Role::Probability, RELIABILITIES, &[CHANCES, SHARES]),
    (Role::Failure, UNRELIABILITIES, &[SHARES]),
    (Role::Cost, COSTS, &[OF_COSTS]),
    (Role::Length, "length len dist distance länge", &["km m mi ft miles feet metres meters"]),
    (Role::Directed, "directed oneway", &[]),
    (Role::Pin, "pin pinned", &[]),
    (Role::Id, "id", &[]),
    (Role::Existing, "existing exists vorhanden bestand", &["already"]),
    (Role::Option, "option", &["name"]),
    (Role::Risk, "risk risks srlg srlgs", &["shared group groups id"]),
    (Role::Parallel, "parallel", &["num number circuits systems"]),
];

impl Role {
    /// The role of an arc's value called `name`, in any case. What stands in brackets is part of
    /// the meaning, and a name with a word that could change its meaning has none.
    pub(in crate::formats) fn of(name: &str) -> Self {
        if name.len() > 80 {
            return Self::Other;
        }
        let (subject, remark) = name.split_once(['(', '[']).unwrap_or((name, ""));
        let (mut words, remark) = (words(subject), words(remark));
        if words.len() == 1 && has("arc edge link pipe", &words[0]) {
            return if Unit::of(name).has_dimension() { Self::Other } else { Self::Id };
        }
        if words.concat() == "inservice" {
            return Self::InService;
        }
        words.retain(|word| !has(FILLERS, word));
        let unit = Unit::of(name);
        if let Some(role) = Self::measured(&words, &remark, unit) {
            return role;
        }
        match Self::named(&words) {
            role @ (Self::Probability | Self::Failure) => role.as_remarked(&words, &remark, unit),
            Self::From | Self::To if remark.iter().any(|word| is_unit(word)) => Self::Other,
            Self::From | Self::To if any_in(&remark, "date time chainage offset") => Self::Other,
            _ if divides(name, &remark) => Self::Other,
            role => role,
        }
    }

    /// The role that these words name, before the brackets are looked at.
    fn named(words: &[String]) -> Self {
        match words.concat().as_str() {
            "node1" | "nodea" | "sitea" | "fbus" | "vertex1" | "fromnode" | "startnode" => {
                return Self::From;
            }
            "node2" | "nodeb" | "siteb" | "tbus" | "vertex2" | "tonode" | "endnode" => {
                return Self::To;
            }
            "oneway" => return Self::Directed,
            "failureprobability" | "failureprob" | "failprob" => return Self::Failure,
            _ => {}
        }
        let is_chance = any_in(words, CHANCES) && all_in(words, &[FAILURES, CHANCES, SHARES]);
        if is_chance && any_in(words, FAILURES) {
            return Self::Failure;
        }
        let fits = |(_, needed, allowed): &&(Role, &str, &[&str])| {
            any_in(words, needed) && all_in(words, &[&[*needed], *allowed].concat())
        };
        NAMES.iter().find(fits).map_or(Self::Other, |name| name.0)
    }

    /// The role of a name that needs its unit to be understood: times, rates and unit costs.
    fn measured(words: &[String], remark: &[String], unit: Unit) -> Option<Self> {
        let is_of_unit = |word: &&String| {
            is_unit(word)
                || has(PER, word)
                || has("a an annual yearly fit", word)
                || word.starts_with(|c: char| c.is_ascii_digit())
        };
        let bare: Vec<String> =
            words.iter().filter(|word| !is_of_unit(word) && !has(MEANS, word)).cloned().collect();
        let is = |needed: &str, allowed: &str| {
            any_in(&bare, needed) && all_in(&bare, &[needed, allowed])
        };
        let (joined, of_reliability) = (bare.concat(), is(RELIABILITIES, ""));
        // "MTBF (cycles)" is no time, and "Failure rate (repairs)" may be anything.
        let is_plain = |more: &str| {
            let strange: Vec<String> =
                remark.iter().filter(|word| !is_of_unit(word)).cloned().collect();
            all_in(&strange, &[ASIDES, FAILURES, more])
        };
        let is_time = unit == Unit { hours: unit.hours, ..Unit::default() }
            && (unit.hours.is_some() || is_plain("mtbf mttf mttr"));
        let is_rate = unit.hours.or(unit.km).is_none() && !unit.per_other && !unit.has_number;
        let is_frequency = unit.per_hours.is_some();
        let is_time_share = unit.hours.is_some() && unit.per_km.is_none() && !unit.per_other;
        let mtbf = "mtbf mttf timebetweenfailures timebetweenfailure timetofailure";
        let mttr = "mttr mdt timetorepair repairtime repairduration timetorestore restoretime \
            restorationtime outageduration reparaturzeit reparaturdauer";
        let role = if has(mtbf, &joined) || (of_reliability && any_in(remark, mtbf)) {
            is_time.then_some(Self::Mtbf)
        } else if has(mttr, &joined)
            || (has("repair outagetime", &joined) && unit.hours.is_some() && !is_frequency)
        {
            is_time.then_some(Self::Mttr)
        } else if has(
            "failurerate failurefrequency failrate faultrate lambda λ ausfallrate",
            &joined,
        ) {
            // A rate in percent, without a time, is more likely a probability.
            (is_rate && (is_frequency || (unit.power == 0 && is_plain("f lambda λ"))))
                .then_some(Self::FailureRate)
        } else if is_frequency
            && is_rate
            && (is(FAILURES, "rate frequency") || (of_reliability && any_in(remark, FAILURES)))
        {
            Some(Self::FailureRate)
        } else if is_time_share && !unit.has_number {
            let is_down = is_frequency && has("downtime outage outagetime", &joined);
            let is_up = is_frequency && has("uptime availability", &joined);
            Some(if is_up { Self::Probability } else { Self::Failure })
                .filter(|_| is_up || is_down || has("unavailability nichtverfügbarkeit", &joined))
        } else if unit.power != 0 && has("uptime downtime", &joined) {
            Some(if joined == "uptime" { Self::Probability } else { Self::Failure })
        } else if unit.per_km.is_some() && is(COSTS, &format!("{OF_COSTS} unit")) {
            (!is_frequency && !unit.per_other).then_some(Self::UnitCost)
        } else {
            return None;
        };
        // A length or a cost may have a time in its brackets, as "Length (min)" has.
        role.or((!is_time_share).then_some(Self::Other))
    }

    /// What a probability with these words in its brackets is.
    fn as_remarked(self, name: &[String], remark: &[String], unit: Unit) -> Self {
        let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        // "Reliability (10 years)" is a chance over that time.
        let is_period = unit.has_number && unit.hours.is_some();
        let mut said: Vec<String> = remark.to_vec();
        said.retain(|word| !has(FILLERS, word) && !has(SHARES, word) && !is_number(word));
        said.retain(|word| !(is_period && is_unit(word)));
        let known = [CHANCES, RELIABILITIES, UNRELIABILITIES, SUCCESSES, FAILURES, ASIDES];
        let is_plain = all_in(&said, &known);
        let says_failure = any_in(&said, FAILURES) || any_in(&said, UNRELIABILITIES);
        let has_dimension = unit.km.or(unit.per_km).is_some()
            || unit.per_other
            || (unit.hours.is_some() && !is_period)
            || (unit.per_hours.is_some() && !any_in(remark, "annual"));
        // These say what they are the chance of; "P" and "probability" leave it to the brackets.
        let is_explicit = !all_in(name, &[CHANCES, SHARES, "q"]);
        match self {
            _ if has_dimension || any_in(&said, SCALES) => Self::Other,
            Self::Probability if any_in(&said, NEGATIONS) => Self::Other,
            Self::Probability if says_failure && (!is_plain || any_in(remark, "1")) => Self::Other,
            Self::Probability if says_failure => Self::Failure,
            _ if is_plain || is_explicit => self,
            _ => Self::Other,
        }
    }

    /// The role of a node's value called `name`. A bare `p` or `q` is usually its load.
    pub(in crate::formats) fn of_node(name: &str) -> Self {
        let subject = name.split(['(', '[']).next().filter(|_| name.len() <= 80).unwrap_or("");
        let all = words(subject);
        let mut own = all.clone();
        own.retain(|word| !has(NODES, word) && !has(PLACES, word));
        match own.concat().as_str() {
            "" | "id" | "no" if !all.is_empty() => Self::Node,
            "label" | "name" => Self::Label,
            "x" | "xcoord" | "easting" => Self::X,
            "y" | "ycoord" | "northing" => Self::Y,
            "longitude" | "lon" | "lng" | "long" => Self::Longitude,
            "latitude" | "lat" => Self::Latitude,
            "demand" | "basedemand" | "bedarf" => Self::Demand,
            "p" | "q" if !any_in(&words(name), SUCCESSES) && !any_in(&words(name), FAILURES) => {
                Self::Other
            }
            _ => match Self::of(&(own.join(" ") + &name[subject.len()..] + percent_of(subject))) {
                role if role.is_shared() && !subject.contains('/') => role,
                _ => Some(Self::of(name)).filter(|role| role.is_shared()).unwrap_or(Self::Other),
            },
        }
    }
}

/// Whether the brackets of `name` divide by something, as in "Cost (EUR/year)".
fn divides(name: &str, remark: &[String]) -> bool {
    let brackets = name.split_once(['(', '[']).map_or("", |(_, rest)| rest);
    let is_either = all_in(remark, &["yes no true false y n in out 0 1 ja nein"]);
    !is_either && (brackets.contains(['/', '⁻']) || any_in(remark, PER))
}

fn percent_of(subject: &str) -> &'static str {
    if subject.contains('%') { " %" } else { "" }
}
