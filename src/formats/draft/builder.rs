//! What every reader fills as it goes through a file.

use std::collections::HashMap;

use crate::formats::decode::composed;
use crate::formats::number::{self, Mark};
use crate::formats::role::{Assignment, Role};
use crate::formats::words::has;
use crate::formats::{Fault, MAX_BYTES, Place};
use crate::network::text::quoted;
use crate::network::{MAX_ARCS, Node, Objective};

use super::column::{Columns, MAX_NAMES};
use super::component::Rows;
use super::lengths::Measured;
use super::named::{MAX_NODES, Named};
use super::notes::Notes;
use super::risks::DeclaredRisk;
use super::value::Value;

/// The most bytes in a node's id.
const LONGEST_ID: usize = 64 << 10;
/// The most options that the arcs may have in all, and that the nodes may.
const MAX_OPTION_ROWS: usize = 500_000;
/// The most risks that a file may declare.
const MAX_RISKS: usize = 100_000;

/// How many of a file's first rows are kept to be shown.
pub(in crate::formats) const PREVIEW_ROWS: usize = 5;

/// What a value belongs to: a row of the arcs' values, or a node, or a row of the nodes' values.
#[derive(Clone, Copy, Debug)]
pub(in crate::formats) enum Subject {
    Arc(usize),
    Node(usize),
    NodeRow(usize),
}

/// What is known of a row of the arcs besides its values.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) ends: [usize; 2],
    pub(super) directed: bool,
    /// Whether it is drawn only to arrange a picture.
    pub(super) invisible: bool,
    /// Its length along its line on a map.
    pub(super) measured: Option<f64>,
}

/// What is known of a node besides its [`Node`].
#[derive(Clone, Default)]
pub(super) struct About {
    /// Where it is first named.
    pub(super) place: Place,
    /// How many nodes were declared before it, if it is declared.
    pub(super) declared: Option<usize>,
    pub(super) invisible: bool,
    /// Whether its label is one, and not a name that stands in.
    labelled: bool,
    /// The row of its own values, once it has any.
    row: Option<usize>,
    /// Whether a table of nodes has had a row for it.
    pub(super) listed: bool,
    pub(super) plane: [Option<f64>; 2],
    /// Longitude and latitude.
    pub(super) globe: [Option<f64>; 2],
}

/// A [`Content`](super::Content) in the making.
#[derive(Default)]
pub(in crate::formats) struct Builder {
    pub(in crate::formats) name: Option<String>,
    pub(in crate::formats) objective: Objective,
    pub(in crate::formats) sources: Named,
    pub(in crate::formats) sinks: Named,
    /// Whether the file is in a form that batnet writes, whose arcs are all meant.
    pub(in crate::formats) is_own: bool,
    pub(in crate::formats) measured: Measured,
    /// The first rows of a table, to show to a user who has to say what they mean.
    pub(in crate::formats) preview: Vec<Vec<String>>,
    /// What the user says of the columns, and whether the file has each.
    pub(super) assignments: Vec<(Assignment, bool)>,
    /// The first headings met.
    pub(super) headings: Vec<String>,
    pub(super) budget: Columns,
    pub(super) nodes: Vec<Node>,
    pub(super) about: Vec<About>,
    pub(super) index: HashMap<String, usize>,
    pub(super) node_rows: Rows,
    /// One for each of `arc_rows`.
    pub(super) links: Vec<Link>,
    pub(super) arc_rows: Rows,
    pub(super) risks: Vec<DeclaredRisk>,
    pub(super) notes: Notes,
    /// The first row with a true "oneway" attribute, and where that stands.
    pub(super) called_one_way: Option<(usize, Place)>,
    node_roles: HashMap<String, Role>,
    declarations: usize,
    /// How much text the file has stood for without holding it.
    expansion: u64,
    /// The length of the ids at both ends of every arc.
    end_bytes: u64,
}

impl Builder {
    pub(in crate::formats) fn new(decimal_mark: Option<Mark>, assignments: &[Assignment]) -> Self {
        let assignments = assignments.iter().map(|each| (each.clone(), false)).collect();
        let mut builder = Self { assignments, ..Self::default() };
        builder.arc_rows.columns.given_mark = decimal_mark;
        builder
    }

    /// The index of the node with this id, which is added if it is new.
    pub(in crate::formats) fn node(&mut self, id: &str, place: Place) -> Result<usize, Fault> {
        if id.len() > LONGEST_ID {
            return Err(Fault::limit(place, "a node's id is past the limit of 64 KiB: shorten it"));
        }
        let id = &*composed(id);
        if let Some(&node) = self.index.get(id) {
            return Ok(node);
        }
        if id.is_empty() {
            return Err(Fault::new(place, "a node's name is empty: give it one"));
        }
        if self.nodes.len() == MAX_NODES {
            let why = "the network is past the limit of 500,000 nodes: keep the part to plan";
            return Err(Fault::limit(place, why));
        }
        self.index.insert(id.into(), self.nodes.len());
        self.nodes.push(Node::new(id));
        self.about.push(About { place, ..About::default() });
        Ok(self.nodes.len() - 1)
    }

    /// Like [`node`](Self::node), but refuses a second declaration.
    pub(in crate::formats) fn declare(&mut self, id: &str, place: Place) -> Result<usize, Fault> {
        let node = self.node(id, place)?;
        if self.about[node].declared.replace(self.declarations).is_some() {
            let why = format!("the node id {} is used twice: give each node its own", quoted(id));
            return Err(Fault::new(place, why));
        }
        self.declarations += 1;
        Ok(node)
    }

    /// Takes a row of a table of nodes. The first for a node holds its own values.
    pub(in crate::formats) fn list(&mut self, id: &str, place: Place) -> Result<Subject, Fault> {
        let node = self.node(id, place)?;
        if std::mem::replace(&mut self.about[node].listed, true) {
            return self.further_row(Subject::Node(node), place);
        }
        if self.about[node].declared.is_none() {
            self.declare(id, place)?;
        }
        Ok(Subject::NodeRow(self.own_row(node, place)))
    }

    /// The index of the node with this id, if there is one.
    pub(in crate::formats) fn find(&self, id: &str) -> Option<usize> {
        self.index.get(&*composed(id)).copied()
    }

    /// The id of each node whose label no other has.
    pub(in crate::formats) fn ids_by_label(&self) -> HashMap<String, String> {
        let mut ids = HashMap::new();
        for Node { id, label, .. } in &self.nodes {
            if let Some(label) = label {
                ids.entry(label).and_modify(|id| *id = None).or_insert(Some(id));
            }
        }
        ids.into_iter().filter_map(|(label, id)| Some((label.clone(), id?.clone()))).collect()
    }

    /// Refuses an arc that leads to an undeclared node, unless the file declares none at all.
    pub(in crate::formats) fn require_declared(&self) -> Result<(), Fault> {
        let undeclared = self.about.iter().position(|about| about.declared.is_none());
        match undeclared.filter(|_| self.declarations > 0) {
            Some(node) => {
                let id = quoted(&self.nodes[node].id);
                let why =
                    format!("{id} is not one of the file's nodes: add it, or correct the arc");
                Err(Fault::new(self.about[node].place, why))
            }
            None => Ok(()),
        }
    }

    /// Takes the name, budget, objective or terminals from an attribute of the whole graph, if it
    /// is one of those. Terminals are a JSON list or separated by commas.
    pub(in crate::formats) fn setting(&mut self, key: &str, value: Value) {
        let is = |names: &str| has(names, key.trim());
        if is("name label") && !value.text.is_empty() {
            self.name = Some(value.text.into());
        } else if is("budget") {
            self.budget.push("budget", || Role::Cost, 0, value);
        } else if is("objective") {
            match value.objective() {
                Ok(objective) => self.objective = objective,
                Err(_) => self.warn(value.place, "this objective is not all or demand: not used"),
            }
        } else if is("sinks") && has("all", value.text.trim()) {
            self.sinks.all = true;
        } else if is("sources sinks") {
            let named = if is("sources") { &mut self.sources } else { &mut self.sinks };
            value.each_name(&[','], |name| named.add(name, value.place));
        }
    }

    pub(in crate::formats) fn risk(&mut self, risk: DeclaredRisk) -> Result<(), Fault> {
        if self.risks.len() == MAX_RISKS {
            let why = "the network is past the limit of 100,000 risks: keep the likeliest";
            return Err(Fault::limit(risk.place, why));
        }
        self.risks.push(risk);
        Ok(())
    }

    /// Sets where a node is drawn.
    pub(in crate::formats) fn locate(&mut self, node: usize, x: f64, y: f64) {
        self.about[node].plane = [x, y].map(|side| side.is_finite().then_some(side));
    }

    /// Adds an arc, and gives its row.
    pub(in crate::formats) fn arc(
        &mut self,
        ends: [usize; 2],
        directed: bool,
        place: Place,
    ) -> Result<usize, Fault> {
        // Which rows are options shows only once all have been read.
        let columns = [&self.arc_rows.columns, &self.arc_rows.offers];
        let may_be_options =
            || columns.iter().any(|each| each.values(Role::Option).next().is_some());
        if self.links.len() >= MAX_ARCS && !may_be_options() {
            return Err(too_many_arcs(place));
        }
        let link = Link { ends, directed, invisible: false, measured: None };
        self.add_link(link, self.links.len(), place)
    }

    fn add_link(&mut self, link: Link, owner: usize, place: Place) -> Result<usize, Fault> {
        if self.links.len() == MAX_ARCS + MAX_OPTION_ROWS {
            return Err(too_many_options(place));
        }
        // A file can name a long id once for many arcs, but what batnet writes names it for each.
        // A control character is written as an escape of six bytes.
        let bytes = link.ends.into_iter().flat_map(|end| self.nodes[end].id.bytes());
        self.end_bytes += bytes.map(|byte| if byte < b' ' { 6 } else { 1 }).sum::<u64>();
        if self.end_bytes > MAX_BYTES {
            let why = "the ids at the arcs' ends add up past the limit of 64 MiB: shorten them";
            return Err(Fault::limit(place, why));
        }
        self.links.push(link);
        Ok(self.arc_rows.add(owner, place))
    }

    /// Gives `owner` an option with this name, probability and cost.
    pub(in crate::formats) fn offer(
        &mut self,
        owner: Subject,
        values: [Value; 3],
    ) -> Result<(), Fault> {
        let (rows, row) = match self.further_row(owner, values[0].place)? {
            Subject::Arc(row) => (&mut self.arc_rows, row),
            Subject::Node(row) | Subject::NodeRow(row) => (&mut self.node_rows, row),
        };
        for (role, value) in [Role::Option, Role::Probability, Role::Cost].into_iter().zip(values) {
            rows.offers.push(role.name(), || role, row, value);
        }
        Ok(())
    }

    fn further_row(&mut self, owner: Subject, place: Place) -> Result<Subject, Fault> {
        if let Subject::Arc(row) = owner {
            return self.add_link(self.links[row], row, place).map(Subject::Arc);
        }
        if self.node_rows.owners.len() >= self.nodes.len() + MAX_OPTION_ROWS {
            return Err(too_many_options(place));
        }
        let row = self.row_of(owner, place);
        Ok(Subject::NodeRow(self.node_rows.add(self.node_rows.owners[row], place)))
    }

    fn own_row(&mut self, node: usize, place: Place) -> usize {
        *self.about[node].row.get_or_insert_with(|| self.node_rows.add(node, place))
    }

    fn row_of(&mut self, subject: Subject, place: Place) -> usize {
        match subject {
            Subject::Node(node) => self.own_row(node, place),
            Subject::Arc(row) | Subject::NodeRow(row) => row,
        }
    }

    /// Sets which way an arc leads.
    pub(in crate::formats) fn orient(&mut self, row: usize, ends: [usize; 2], directed: bool) {
        self.links[row] = Link { ends, directed, ..self.links[row] };
    }

    /// Makes an arc lead as its arrows are drawn: one way if just one of its `ends` has one.
    pub(in crate::formats) fn follow_arrows(
        &mut self,
        row: usize,
        [from, to]: [usize; 2],
        [at_from, at_to]: [bool; 2],
    ) {
        let is_reversed = at_from && !at_to;
        self.orient(row, if is_reversed { [to, from] } else { [from, to] }, at_from != at_to);
        if is_reversed {
            let what = "an edge whose arrow is at its start leads the way that the arrow points";
            self.warn(self.arc_rows.places[row], what);
        }
    }

    /// Says whether an arc or a node is there only to arrange a picture.
    pub(in crate::formats) fn hide(&mut self, subject: Subject, invisible: bool) {
        match subject {
            Subject::Arc(row) => self.links[row].invisible = invisible,
            Subject::Node(node) => self.about[node].invisible = invisible,
            Subject::NodeRow(_) => {}
        }
    }

    /// Sets an arc's length along its line on a map.
    pub(in crate::formats) fn measure(&mut self, row: usize, length: f64) {
        self.links[row].measured = Some(length).filter(|length| length.is_finite());
    }

    /// What the user says of the columns.
    pub(in crate::formats) fn assignments(&self) -> Vec<Assignment> {
        self.assignments.iter().map(|(assignment, _)| assignment.clone()).collect()
    }

    /// Says that the file has this heading, and gives the role that the user has assigned to it.
    /// In a table the user may also have named it by its `number`.
    pub(in crate::formats) fn meet(&mut self, name: &str, number: Option<usize>) -> Option<Role> {
        for (assignment, _) in self.assignments.iter_mut().filter(|(_, met)| !met) {
            if number.is_some_and(|number| assignment.heading == number.to_string()) {
                assignment.heading = name.trim().into();
            }
        }
        meet(name, &mut self.assignments, &mut self.headings)
    }

    /// Gives `subject` an attribute, whose meaning follows from its name.
    pub(in crate::formats) fn set(&mut self, subject: Subject, name: &str, value: Value) {
        let Subject::Arc(row) = subject else {
            if has("pos position", name.trim()) {
                return self.set_position(subject, value.text);
            }
            let role = self.node_role(name);
            return self.set_as(subject, role, name, value);
        };
        let (assignments, headings) = (&mut self.assignments, &mut self.headings);
        let role = || {
            meet(name, assignments, headings).unwrap_or_else(|| match Role::of(name) {
                // A street map has an arc each way, and calls neither "oneway".
                Role::Directed if !has("directed", name) => Role::Other,
                role => role,
            })
        };
        let is_missing = !has("id", name) && has(number::BLANKS, value.text.trim());
        let value = if is_missing { Value { text: "", ..value } } else { value };
        self.arc_rows.columns.push(name, role, row, value);
        let says_one_way =
            has("oneway one-way one_way", name) && value.direction().is_ok_and(|is| is);
        if says_one_way {
            self.called_one_way.get_or_insert((row, value.place));
        }
    }

    /// The role of a node's value called `name`.
    pub(in crate::formats) fn node_role(&mut self, name: &str) -> Role {
        if let Some(&role) = self.node_roles.get(name) {
            return role;
        }
        let role = self.meet(name, None).unwrap_or_else(|| Role::of_node(name));
        if self.node_roles.len() < MAX_NAMES {
            self.node_roles.insert(name.into(), role);
        }
        role
    }

    /// Refuses `value` if `subject` already has another under `name`.
    pub(in crate::formats) fn refuse_second(
        &self,
        subject: Subject,
        name: &str,
        value: Value,
    ) -> Result<(), Fault> {
        let (kind, rows, row) = match subject {
            Subject::Arc(row) => ("arc", &self.arc_rows, Some(row)),
            Subject::Node(node) => ("node", &self.node_rows, self.about[node].row),
            Subject::NodeRow(row) => ("node", &self.node_rows, Some(row)),
        };
        if row.is_some_and(|row| rows.columns.contradicts(name, row, value.text)) {
            let why = format!("the {kind} has two values for {}: keep one", quoted(name));
            return Err(Fault::new(value.place, why));
        }
        Ok(())
    }

    /// Gives `subject` a value that means `role`, whatever its name.
    pub(in crate::formats) fn set_as(
        &mut self,
        subject: Subject,
        role: Role,
        name: &str,
        value: Value,
    ) {
        let node = match subject {
            Subject::Arc(row) => return self.arc_rows.columns.push(name, || role, row, value),
            Subject::Node(node) => node,
            Subject::NodeRow(row) => self.node_rows.owners[row],
        };
        let about = &mut self.about[node];
        match role {
            Role::Label if value.text.is_empty() => {}
            Role::Label if about.labelled && has("name", name) => {}
            Role::Label => {
                about.labelled = !has("name", name);
                self.nodes[node].label = Some(composed(value.text).into());
            }
            Role::X | Role::Y => {
                about.plane[usize::from(role == Role::Y)] = number::coordinate(value.text);
            }
            Role::Longitude | Role::Latitude => {
                about.globe[usize::from(role == Role::Latitude)] = number::coordinate(value.text);
            }
            _ if role.is_shared() || role == Role::Demand => {
                let row = self.row_of(subject, value.place);
                self.node_rows.columns.push(name, || role, row, value);
            }
            _ => {}
        }
    }

    /// Reads a position like `1,2`, `(1, 2)` or NumPy's `[1. 2.]`.
    fn set_position(&mut self, subject: Subject, text: &str) {
        let mut parts = text.split(|c| ",[]()!\n\t ".contains(c));
        for role in [Role::X, Role::Y] {
            let part = parts.find(|part| !matches!(*part, "" | "array" | "np.float64"));
            self.set_as(subject, role, "pos", Value::number(part.unwrap_or(""), Place::File));
        }
    }

    /// The rows that the reader has set aside, or else the first arcs under their values' names.
    pub(in crate::formats) fn take_preview(&mut self) -> Vec<Vec<String>> {
        if !self.preview.is_empty() || self.links.is_empty() {
            return std::mem::take(&mut self.preview);
        }
        let ends = |link: &Link| link.ends.map(|end| self.nodes[end].id.clone()).to_vec();
        let mut rows = vec![vec!["from".into(), "to".into()]];
        rows.extend(self.links.iter().take(PREVIEW_ROWS - 1).map(ends));
        for column in self.arc_rows.columns.filled() {
            rows.iter_mut().for_each(|row| row.push(String::new()));
            let last = rows[0].len() - 1;
            rows[0][last] = column.name.clone();
            for (row, value) in column.values().take_while(|(row, _)| *row < PREVIEW_ROWS - 1) {
                rows[row + 1][last] = value.text.into();
            }
        }
        rows
    }

    /// Says that the file may come from where `1.234` means 1234.
    pub(in crate::formats) fn doubt_points(&mut self) {
        self.arc_rows.columns.points_in_doubt = true;
    }

    /// Counts text that a file repeats by reference, so that a small one cannot stand for a
    /// huge one.
    pub(in crate::formats) fn expand(&mut self, bytes: usize, place: Place) -> Result<(), Fault> {
        self.expansion += bytes as u64;
        if self.expansion > MAX_BYTES {
            let why =
                "entities, defaults or shared text expand past the limit of 64 MiB: remove them";
            return Err(Fault::limit(place, why));
        }
        Ok(())
    }

    /// Reports something that was dropped or assumed, once.
    pub(in crate::formats) fn warn(&mut self, place: Place, message: impl Into<String>) {
        self.notes.warn(place, message);
    }

    /// Reports something in the file that the network does not keep.
    pub(in crate::formats) fn lose(&mut self, place: Place, message: impl Into<String>) {
        self.notes.lose(place, message);
    }
}

/// Notes that the file has the heading `name`, and gives the role assigned to it last.
fn meet(
    name: &str,
    assignments: &mut [(Assignment, bool)],
    headings: &mut Vec<String>,
) -> Option<Role> {
    if headings.len() < 100 && !name.is_empty() && headings.iter().all(|known| known != name) {
        headings.push(name.chars().take(200).collect());
    }
    let mut role = None;
    for (assignment, met) in assignments.iter_mut().filter(|(each, _)| each.names(name)) {
        (role, *met) = (Some(assignment.role), true);
    }
    role
}

pub(super) fn too_many_arcs(place: Place) -> Fault {
    Fault::limit(place, "the network is past the limit of 100,000 arcs: keep the part to plan")
}

fn too_many_options(place: Place) -> Fault {
    let why = "the network is past the limit of 500,000 options: keep those worth weighing";
    Fault::limit(place, why)
}
