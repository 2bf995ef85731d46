//! The bindings.

use crossterm::event::KeyCode::{
    BackTab, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};

use crate::network::Pin;
use crate::tui::action::Command::{self, Budget, Dialog, Edit, File, Scroll, Search, Table, View};
use crate::tui::action::Reach::{Listed, Selected};
use crate::tui::action::{
    BudgetCommand, DialogCommand, EditCommand, FileCommand, Move, SearchCommand, TableCommand,
    ViewCommand,
};
use crate::tui::learn::{Action as Lesson, Guess, Verdict};
use crate::tui::state::listing::Listing;
use crate::tui::state::screen::Screen;

use super::binding::Context::{
    self, Build, Changed, Compare, Explore, Export, Form, LastField, Learn, Moving, Open,
    Overwrite, Predict, Prompt, Reading, Recover, Unsaved,
};
use super::binding::Key::{self, Char, Ctrl, Plain, Shift};
use super::binding::{Binding, Group};

const EXPLORE: &[Context] = &[Explore];
const PLANNING: &[Context] = &[Explore, Compare];
const LEARN: &[Context] = &[Learn, Predict, Build];
/// The lessons that run an algorithm.
const STEPS: &[Context] = &[Learn, Predict];
const EDITING: &[Context] = &[Explore, Learn, Predict, Build];
const SCREENS: &[Context] = &[Explore, Compare, Learn, Predict, Build];
const FORMS: &[Context] = &[Prompt, Form, LastField, Open, Export];
const FIELDS: &[Context] = &[Form, LastField];

const fn bind(
    contexts: &'static [Context],
    keys: &'static [(Key, Command)],
    help: &'static str,
) -> Binding {
    Binding { contexts, keys, help, hint: None }
}

impl Binding {
    const fn hint(self, rank: u8, word: &'static str) -> Self {
        Self { hint: Some((rank, word)), ..self }
    }
}

const fn step(steps: i32) -> Command {
    Budget(BudgetCommand::Step(steps))
}

const fn lines(lines: isize) -> Command {
    Scroll(Move::Lines(lines))
}

const fn pan(right: i16, down: i16) -> Command {
    View(ViewCommand::Pan(right, down))
}

const fn show(listing: Listing) -> Command {
    Table(TableCommand::Show(listing))
}

const fn teach(key: Key, action: Lesson) -> (Key, Command) {
    (key, Command::Learn(action))
}

const fn guess(guess: Guess) -> (Key, Command) {
    teach(Char(guess.key()), Lesson::Predict(guess))
}

const fn verdict(verdict: Verdict) -> (Key, Command) {
    guess(Guess::Verdict(verdict))
}

const UP_DOWN: &[(Key, Command)] = &[
    (Plain(Up), lines(-1)),
    (Plain(Down), lines(1)),
    (Char('k'), lines(-1)),
    (Char('j'), lines(1)),
];
const ACCEPT: Command = Dialog(DialogCommand::Accept);
const CANCEL: Command = Dialog(DialogCommand::Cancel);
const DISCARD: Command = Dialog(DialogCommand::Discard);
const ESCAPE: &[(Key, Command)] = &[(Plain(Esc), CANCEL), (Ctrl('c'), CANCEL)];

pub(in crate::tui) const GROUPS: &[Group] = &[
    Group { title: "Budget", bindings: BUDGET },
    Group { title: "Tables", bindings: TABLES },
    Group { title: "Edits", bindings: EDITS },
    Group { title: "Search", bindings: SEARCH },
    Group { title: "View", bindings: VIEW },
    Group { title: "Lessons", bindings: LESSONS },
    Group { title: "Files", bindings: FILES },
    Group { title: "Program", bindings: PROGRAM },
    Group { title: "In any form", bindings: ANY_FORM },
    Group { title: "In the forms Open and Export", bindings: LISTS },
    Group { title: "In the question Unsaved edits", bindings: UNSAVED },
    Group { title: "In the question Recover edits", bindings: RECOVER },
    Group { title: "In the question The file exists", bindings: OVERWRITE },
    Group { title: "In the question The file has changed", bindings: CHANGED },
    Group { title: "While moving a node", bindings: MOVING },
    Group { title: "In the help or a notice", bindings: READING },
];

#[rustfmt::skip]
const BUDGET: &[Binding] = &[
    bind(PLANNING, &[(Plain(Left), step(-1)), (Plain(Right), step(1))], "lower or raise the budget").hint(10, "budget"),
    bind(PLANNING, &[(Shift(Left), step(-10)), (Shift(Right), step(10))], "the same in large steps"),
    bind(PLANNING, &[(Char('['), Budget(BudgetCommand::CheaperDesign)), (Char(']'), Budget(BudgetCommand::BetterDesign))], "go to the next cheaper or better design").hint(11, "next design"),
    bind(SCREENS, &[(Char('b'), Budget(BudgetCommand::Type))], "type a budget").hint(33, "type budget"),
    bind(PLANNING, &[(Char('t'), Budget(BudgetCommand::TypeTarget))], "find the cheapest design for a reliability").hint(12, "target"),
];

#[rustfmt::skip]
const TABLES: &[Binding] = &[
    bind(EXPLORE, UP_DOWN, "select a row").hint(13, "arc"),
    bind(&[Compare, Reading], UP_DOWN, "scroll the edits or the help").hint(13, "scroll"),
    bind(&[Explore, Compare, Reading, Open], &[(Plain(PageUp), Scroll(Move::Pages(-1))), (Plain(PageDown), Scroll(Move::Pages(1)))], "move by a page"),
    bind(&[Explore, Compare, Reading], &[(Plain(Home), Scroll(Move::First)), (Plain(End), Scroll(Move::Last))], "go to the first or last row"),
    bind(EXPLORE, &[(Plain(Tab), Table(TableCommand::Turn(1)))], "go to the next table").hint(16, "table"),
    bind(EXPLORE, &[(Plain(BackTab), Table(TableCommand::Turn(-1)))], "go to the table before"),
    bind(EXPLORE, &[(Char('B'), show(Listing::Buy))], "list what to buy"),
    bind(EXPLORE, &[(Char('l'), show(Listing::Sinks))], "list the least served sinks, and shade them"),
    bind(EXPLORE, &[(Char('g'), show(Listing::Designs))], "list the designs, and what each step gains").hint(31, "designs"),
    bind(EXPLORE, &[(Char('h'), show(Listing::Sensitivity))], "list how wrong each value may be (sensitivity)").hint(31, "sensitivity"),
    bind(EXPLORE, &[(Char('/'), Table(TableCommand::Filter))], "filter the rows").hint(26, "filter"),
    bind(EXPLORE, &[(Plain(Esc), Table(TableCommand::ClearFilter))], "show every row and panel, and then the arcs"),
    bind(EXPLORE, &[(Char('r'), Table(TableCommand::NextSort))], "sort by the next column").hint(40, "sort"),
    bind(EXPLORE, &[(Char('R'), Table(TableCommand::ReverseSort))], "reverse the order"),
];

#[rustfmt::skip]
const EDITS: &[Binding] = &[
    bind(EDITING, &[(Char('c'), Edit(EditCommand::Cost, Selected))], "edit the cost of the selected row").hint(14, "cost"),
    bind(EDITING, &[(Char('p'), Edit(EditCommand::Probability, Selected))], "edit its probability").hint(15, "probability"),
    bind(EXPLORE, &[(Char('f'), Edit(EditCommand::Pin(Pin::Out), Selected))], "forbid it (pin it out), or free it").hint(16, "forbid"),
    bind(EXPLORE, &[(Char('i'), Edit(EditCommand::Pin(Pin::In), Selected))], "include it always (pin it in), or free it").hint(30, "include"),
    bind(EXPLORE, &[(Char('y'), Edit(EditCommand::Existing, Selected))], "mark it as yours already, or as a candidate"),
    bind(EXPLORE, &[(Char('w'), Edit(EditCommand::Direction, Selected))], "make it one-way, reversed, two-way").hint(46, "one-way"),
    bind(EXPLORE, &[(Char('d'), Edit(EditCommand::Delete, Selected)), (Plain(Delete), Edit(EditCommand::Delete, Selected))], "delete it").hint(39, "delete"),
    bind(EXPLORE, &[
        (Char('C'), Edit(EditCommand::Cost, Listed)),
        (Char('P'), Edit(EditCommand::Probability, Listed)),
        (Char('F'), Edit(EditCommand::Pin(Pin::Out), Listed)),
        (Char('I'), Edit(EditCommand::Pin(Pin::In), Listed)),
        (Char('Y'), Edit(EditCommand::Existing, Listed)),
        (Char('W'), Edit(EditCommand::Direction, Listed)),
        (Char('D'), Edit(EditCommand::Delete, Listed)),
    ], "the same for every row that is listed"),
    bind(EXPLORE, &[(Char('a'), Command::Add)], "add an arc or, among the risks, a risk").hint(32, "add"),
    bind(EXPLORE, &[(Char('A'), Command::AddNode)], "add a node"),
    bind(EXPLORE, &[(Char('O'), Command::AddOption)], "add an option: an upgrade, or a type to build"),
    bind(EXPLORE, &[(Char('m'), Command::Modify)], "modify the row: its name and all its values"),
    bind(EXPLORE, &[(Char('M'), Command::Lift)], "move the selected node on the map"),
    bind(EXPLORE, &[(Char('T'), Command::Terminals)], "set the sources, the sinks and the objective").hint(45, "terminals"),
    bind(SCREENS, &[(Char('u'), Command::Undo)], "undo").hint(21, "undo"),
    bind(SCREENS, &[(Ctrl('r'), Command::Redo)], "redo").hint(48, "redo"),
    bind(&[Compare], &[(Char('m'), Command::Snapshot)], "in Compare, take a snapshot to compare with").hint(14, "snapshot"),
];

#[rustfmt::skip]
const SEARCH: &[Binding] = &[
    bind(EXPLORE, &[(Char(' '), Search(SearchCommand::Pause))], "pause or resume").hint(29, "pause"),
    bind(EXPLORE, &[(Char('-'), Search(SearchCommand::Slower)), (Char('+'), Search(SearchCommand::Faster)), (Char('='), Search(SearchCommand::Faster))], "slow it down to watch it, or speed it up").hint(28, "pace"),
    bind(EXPLORE, &[(Plain(Enter), Search(SearchCommand::Again))], "run it again"),
    bind(EXPLORE, &[(Char('e'), Search(SearchCommand::NextEngine))], "change the engine").hint(36, "engine"),
];

#[rustfmt::skip]
const VIEW: &[Binding] = &[
    bind(EXPLORE, &[(Char('v'), View(ViewCommand::Enlarge))], "enlarge each panel in turn").hint(27, "enlarge"),
    bind(PLANNING, &[(Char('z'), View(ViewCommand::ZoomIn)), (Char('Z'), View(ViewCommand::ZoomOut))], "zoom the network in or out").hint(42, "zoom"),
    bind(PLANNING, &[(Char('H'), pan(-1, 0)), (Char('J'), pan(0, 1)), (Char('K'), pan(0, -1)), (Char('L'), pan(1, 0))], "pan it left, down, up or right"),
    bind(PLANNING, &[(Char('0'), View(ViewCommand::Reset))], "show all of it"),
    bind(PLANNING, &[(Char('n'), View(ViewCommand::Nines))], "scale the chart in nines, or linearly").hint(41, "nines"),
];

#[rustfmt::skip]
const LESSONS: &[Binding] = &[
    bind(&[Predict], &[verdict(Verdict::Disconnected), verdict(Verdict::OverBudget), guess(Guess::Feasible)], "answer disconnected, over budget or feasible"),
    bind(&[Predict], &[verdict(Verdict::Dominated), verdict(Verdict::NoBetter), verdict(Verdict::NewBest)], "answer dominated, no better or new best"),
    bind(&[Build], &[teach(Plain(Enter), Lesson::Switch), teach(Char(' '), Lesson::Switch)], "in the first lesson, build the arc or remove it").hint(2, "build"),
    bind(LEARN, &[teach(Plain(Left), Lesson::Back), teach(Plain(Right), Lesson::Forward)], "step back or forward").hint(1, "step"),
    bind(STEPS, &[teach(Char(' '), Lesson::TogglePlay)], "play or stop").hint(2, "play"),
    bind(STEPS, &[teach(Char('-'), Lesson::Slower), teach(Char('+'), Lesson::Faster), teach(Char('='), Lesson::Faster)], "play slower or faster").hint(34, "pace"),
    bind(STEPS, &[teach(Char('i'), Lesson::NextImprovement)], "jump to the next improvement or other find").hint(18, "next find"),
    bind(STEPS, &[teach(Char('l'), Lesson::NextLevel)], "jump to the next level or part").hint(19, "next part"),
    bind(STEPS, &[teach(Plain(End), Lesson::Finish)], "jump to the halt").hint(5, "finish"),
    bind(LEARN, &[teach(Char('r'), Lesson::Restart), teach(Plain(Home), Lesson::Restart)], "restart the lesson").hint(36, "restart"),
    bind(LEARN, &[teach(Plain(Tab), Lesson::NextLesson)], "go to the next lesson").hint(3, "lesson"),
    bind(LEARN, &[teach(Plain(BackTab), Lesson::PreviousLesson)], "go to the lesson before"),
    bind(STEPS, &[teach(Char('g'), Lesson::TogglePredict)], "guess each verdict before it is shown").hint(6, "guess"),
    bind(LEARN, &[teach(Char('e'), Lesson::NextNetwork)], "change between your network and the paper's").hint(7, "network"),
    bind(LEARN, &[(Char('['), step(-1)), (Char(']'), step(1))], "lower or raise the budget").hint(8, "budget"),
    bind(LEARN, &[teach(Plain(Up), Lesson::PreviousArc), teach(Plain(Down), Lesson::NextArc)], "select an arc").hint(13, "arc"),
];

#[rustfmt::skip]
const FILES: &[Binding] = &[
    bind(SCREENS, &[(Char('o'), File(FileCommand::Open))], "open a file or an example").hint(25, "open"),
    bind(PLANNING, &[(Char('N'), File(FileCommand::New))], "start an empty network"),
    bind(PLANNING, &[(Ctrl('o'), File(FileCommand::Reload))], "read the file again"),
    bind(SCREENS, &[(Char('s'), File(FileCommand::Save)), (Ctrl('s'), File(FileCommand::Save))], "save").hint(24, "save"),
    bind(SCREENS, &[(Char('S'), File(FileCommand::SaveAs))], "save under a new name").hint(49, "save as"),
    bind(PLANNING, &[(Char('x'), File(FileCommand::Export))], "export the design, the front or a report").hint(22, "export"),
    bind(SCREENS, &[(Char('!'), Command::Notes)], "show what reading the file dropped or assumed"),
];

#[rustfmt::skip]
const PROGRAM: &[Binding] = &[
    bind(SCREENS, &[(Char('1'), Command::Show(Screen::Explore)), (Char('2'), Command::Show(Screen::Compare)), (Char('3'), Command::Show(Screen::Learn))], "go to Explore, Compare or Learn"),
    bind(SCREENS, &[(Char('G'), Command::Glossary)], "explain the words and the search's counters").hint(17, "glossary"),
    bind(SCREENS, &[(Char('?'), Command::Help)], "list the keys").hint(u8::MAX - 1, "help"),
    bind(SCREENS, &[(Char('q'), Command::Quit), (Ctrl('c'), Command::Quit)], "quit").hint(u8::MAX, "quit"),
    bind(&[Explore, Compare, Learn, Predict, Build, Prompt, Form, LastField, Open, Export, Unsaved, Overwrite, Recover, Changed, Moving, Reading], &[(Ctrl('z'), Command::Suspend)], "suspend to the shell"),
];

#[rustfmt::skip]
const ANY_FORM: &[Binding] = &[
    bind(&[Form], &[(Plain(Enter), lines(1))], "go to the next field").hint(0, "next field"),
    bind(&[Prompt, LastField, Open, Export], &[(Plain(Enter), ACCEPT)], "in the last field, accept the form").hint(0, "accept"),
    bind(&[Form], &[(Ctrl('s'), ACCEPT)], "accept it from an earlier field").hint(3, "accept now"),
    bind(FIELDS, &[(Plain(Up), lines(-1)), (Plain(Down), lines(1)), (Plain(BackTab), lines(-1))], "go to the field before or after").hint(2, "field"),
    bind(&[Prompt, Form, LastField, Open], &[(Plain(Tab), Dialog(DialogCommand::Complete))], "complete a name, or else go to the next field"),
    bind(FORMS, ESCAPE, "cancel").hint(9, "cancel"),
];

#[rustfmt::skip]
const LISTS: &[Binding] = &[
    bind(&[Open, Export], &[(Plain(Up), lines(-1)), (Plain(Down), lines(1))], "choose from the list").hint(1, "choose"),
];

#[rustfmt::skip]
const UNSAVED: &[Binding] = &[
    bind(&[Unsaved], &[(Char('s'), ACCEPT), (Plain(Enter), ACCEPT)], "save them").hint(0, "save"),
    bind(&[Unsaved], &[(Char('d'), DISCARD)], "discard them").hint(1, "discard"),
    bind(&[Unsaved], ESCAPE, "go back").hint(9, "cancel"),
];

#[rustfmt::skip]
const RECOVER: &[Binding] = &[
    bind(&[Recover], &[(Char('r'), ACCEPT), (Plain(Enter), ACCEPT)], "restore the edits of an earlier run").hint(0, "restore"),
    bind(&[Recover], &[(Char('d'), DISCARD)], "discard them").hint(1, "discard"),
    bind(&[Recover], ESCAPE, "leave them for the next start").hint(9, "ask next time"),
];

#[rustfmt::skip]
const OVERWRITE: &[Binding] = &[
    bind(&[Overwrite], &[(Char('y'), ACCEPT)], "replace it").hint(0, "replace"),
    bind(&[Overwrite], &[(Char('n'), CANCEL), (Plain(Esc), CANCEL), (Ctrl('c'), CANCEL)], "keep it").hint(1, "keep"),
];

#[rustfmt::skip]
const CHANGED: &[Binding] = &[
    bind(&[Changed], &[(Char('r'), ACCEPT)], "reload it, as a step that can be undone").hint(0, "reload"),
    bind(&[Changed], &[(Char('k'), CANCEL), (Plain(Esc), CANCEL), (Ctrl('c'), CANCEL)], "keep your edits").hint(1, "keep mine"),
];

#[rustfmt::skip]
const MOVING: &[Binding] = &[
    bind(&[Moving], &[(Plain(Left), Command::Nudge(-2, 0)), (Plain(Right), Command::Nudge(2, 0)), (Plain(Up), Command::Nudge(0, -1)), (Plain(Down), Command::Nudge(0, 1))], "choose its place").hint(0, "move"),
    bind(&[Moving], &[(Plain(Enter), ACCEPT)], "put it there or, on another node, join the two").hint(1, "put it there"),
    bind(&[Moving], ESCAPE, "leave it where it was").hint(9, "cancel"),
];

#[rustfmt::skip]
const READING: &[Binding] = &[
    bind(&[Reading], &[(Plain(Esc), CANCEL), (Plain(Enter), CANCEL), (Char('q'), CANCEL), (Char('?'), CANCEL), (Ctrl('c'), CANCEL)], "close it").hint(20, "close"),
];
