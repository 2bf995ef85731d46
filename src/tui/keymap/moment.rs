//! The keys that Explore's footer puts first when there is more to do than choose among arcs.

use crate::network::Pin;
use crate::tui::action::Command::{self, Budget, Edit, File, Scroll, Table, View};
use crate::tui::action::Reach::Selected;
use crate::tui::action::{
    BudgetCommand, EditCommand, FileCommand, Move, TableCommand, ViewCommand,
};
use crate::tui::state::listing::Listing;

use super::binding::{Context, Hints};
use super::table::GROUPS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Moment {
    /// The network cannot be solved yet.
    Unfinished,
    /// It was begun from nothing, and is not saved yet.
    Drawing,
    /// It goes beyond the paper's model.
    Plan,
    Nodes,
    Risks,
    Designs,
    Results,
}

type Hint = (Command, &'static str);

const BUDGET: Hint = (Budget(BudgetCommand::Step(1)), "budget");
const TYPE_BUDGET: Hint = (Budget(BudgetCommand::Type), "budget");
const NEXT_DESIGN: Hint = (Budget(BudgetCommand::BetterDesign), "next design");
const TARGET: Hint = (Budget(BudgetCommand::TypeTarget), "target");
const ROW: Hint = (Scroll(Move::Lines(1)), "row");
const TABLE: Hint = (Table(TableCommand::Turn(1)), "table");
const BACK: Hint = (Table(TableCommand::ClearFilter), "arcs");
const SINKS: Hint = (Table(TableCommand::Show(Listing::Sinks)), "worst served");
const SENSITIVITY: Hint = (Table(TableCommand::Show(Listing::Sensitivity)), "sensitivity");
const BUY: Hint = (Table(TableCommand::Show(Listing::Buy)), "buy");
const COST: Hint = (Edit(EditCommand::Cost, Selected), "cost");
const PROBABILITY: Hint = (Edit(EditCommand::Probability, Selected), "probability");
const FORBID: Hint = (Edit(EditCommand::Pin(Pin::Out), Selected), "forbid");
const EXISTS: Hint = (Edit(EditCommand::Existing, Selected), "exists");
const DELETE: Hint = (Edit(EditCommand::Delete, Selected), "delete");
const ADD_ARC: Hint = (Command::Add, "add arc");
const ADD_NODE: Hint = (Command::AddNode, "add node");
const OPTION: Hint = (Command::AddOption, "option");
const MODIFY: Hint = (Command::Modify, "modify");
const TERMINALS: Hint = (Command::Terminals, "source, sink");
const UNDO: Hint = (Command::Undo, "undo");
const ENLARGE: Hint = (View(ViewCommand::Enlarge), "enlarge");
const EXPORT: Hint = (File(FileCommand::Export), "export");
const SAVE: Hint = (File(FileCommand::Save), "save");
const OPEN: Hint = (File(FileCommand::Open), "open");

impl Moment {
    #[rustfmt::skip]
    fn commands(self) -> &'static [Hint] {
        match self {
            Self::Unfinished => &[ADD_ARC, ADD_NODE, TERMINALS, TYPE_BUDGET, MODIFY, DELETE, TABLE, UNDO, OPEN],
            Self::Drawing => &[ADD_ARC, TYPE_BUDGET, TERMINALS, ROW, MODIFY, DELETE, TABLE, UNDO, SAVE, ADD_NODE, TARGET, EXPORT],
            Self::Plan => &[BUDGET, NEXT_DESIGN, TARGET, TABLE, SINKS, BUY, PROBABILITY, COST, OPTION, EXPORT, UNDO, SAVE, EXISTS, FORBID, MODIFY, ADD_ARC, SENSITIVITY, ENLARGE, OPEN],
            Self::Nodes => &[TABLE, ROW, PROBABILITY, COST, MODIFY, OPTION, ADD_NODE, (Command::Add, "join"), (Command::Lift, "move"), DELETE, UNDO, TERMINALS, FORBID, EXISTS, BUDGET, SAVE],
            Self::Risks => &[TABLE, ROW, (Command::Add, "add risk"), MODIFY, PROBABILITY, DELETE, UNDO, BUDGET, SAVE],
            Self::Designs => &[(ROW.0, "design"), TARGET, TYPE_BUDGET, (View(ViewCommand::Nines), "nines"), ENLARGE, TABLE, BACK, EXPORT],
            Self::Results => &[ROW, BUDGET, NEXT_DESIGN, TABLE, BACK, PROBABILITY, COST, MODIFY, ENLARGE, EXPORT, UNDO],
        }
    }

    pub(in crate::tui) fn hints(self, ascii: bool) -> Hints {
        let bindings = || {
            GROUPS
                .iter()
                .flat_map(|group| group.bindings)
                .filter(|binding| binding.contexts.contains(&Context::Explore))
        };
        let hint = |&(command, word): &Hint| {
            let binding =
                bindings().find(|binding| binding.keys.iter().any(|key| key.1 == command))?;
            Some((binding.short_name(ascii), word))
        };
        self.commands()
            .iter()
            .chain(&[(Command::Help, "help"), (Command::Quit, "quit")])
            .filter_map(hint)
            .collect()
    }
}
