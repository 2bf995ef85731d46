//! Where each panel lies. Drawing and the mouse both ask here, so they cannot disagree.

use ratatui::layout::Constraint::{Fill, Length, Percentage};
use ratatui::layout::{Layout, Margin, Rect};

use super::state::table::{Column, Widths};
use super::state::{App, Panel, Screen};

/// The screens, as the header names them.
pub(super) const TABS: [(Screen, &str); 3] = [
    (Screen::Explore, " 1 Explore "),
    (Screen::Compare, " 2 Compare "),
    (Screen::Learn, " 3 Learn "),
];

/// The outer rectangles; those of panels that are not on screen are empty.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Regions {
    pub(super) title: Rect,
    pub(super) tabs: [Rect; 3],
    pub(super) slider: Rect,
    /// The part of the slider that the knob moves on.
    pub(super) track: Rect,
    pub(super) body: Rect,
    pub(super) footer: Rect,
    pub(super) network: Rect,
    pub(super) arcs: Rect,
    pub(super) best: Rect,
    pub(super) search: Rect,
    pub(super) chart: Rect,
    pub(super) baseline: Rect,
    pub(super) outcome: Rect,
    pub(super) edits: Rect,
}

impl Regions {
    pub(super) fn of(app: &App) -> Self {
        Self::within(app, app.size.into())
    }

    pub(super) fn within(app: &App, area: Rect) -> Self {
        let footer_rows = if area.height >= 16 { 2 } else { 1 };
        let [header, slider, body, footer] =
            Layout::vertical([Length(1), Length(1), Fill(1), Length(footer_rows)]).areas(area);
        let [explore, compare, learn] = TABS.map(|(_, name)| Length(name.len() as u16));
        let [title, explore, compare, learn, _] =
            Layout::horizontal([Fill(1), explore, compare, learn, Length(1)]).areas(header);
        // The track keeps its place while the budget's digits come and go.
        let total = app.slider().0.total.to_string().len() as u16;
        let [_, track, _] =
            Layout::horizontal([Length(total + 12), Fill(1), Length(total + 2)]).areas(slider);
        let tabs = [explore, compare, learn];
        let mut regions = Self { title, tabs, slider, track, body, footer, ..Self::default() };
        match app.screen {
            Screen::Explore => regions.explore(app.enlarged),
            Screen::Compare => regions.compare(),
            Screen::Learn => {}
        }
        regions
    }

    fn explore(&mut self, enlarged: Option<Panel>) {
        let body = self.body;
        if enlarged.is_some() || body.width < 64 || body.height < 14 {
            let large;
            [self.best, large] = Layout::vertical([Length(5), Fill(1)]).areas(body);
            *match enlarged.unwrap_or(Panel::Arcs) {
                Panel::Network => &mut self.network,
                Panel::Arcs => &mut self.arcs,
                Panel::Search => &mut self.search,
                Panel::TradeOff => &mut self.chart,
            } = large;
            return;
        }
        let right_width = (u32::from(body.width) * 44 / 100).clamp(40, 72) as u16;
        let [left, right] = Layout::horizontal([Fill(1), Length(right_width)]).areas(body);
        [self.network, self.arcs] = Layout::vertical([Percentage(58), Fill(1)]).areas(left);
        let (best, search) = match body.height {
            ..24 => (5, 7),
            24..30 => (6, 9),
            _ => (7, body.height * 3 / 10),
        };
        [self.best, self.search, self.chart] =
            Layout::vertical([Length(best), Length(search), Fill(1)]).areas(right);
    }

    fn compare(&mut self) {
        let halves = Layout::horizontal([Fill(1), Fill(1)]);
        let has_room = self.body.width >= 64 && self.body.height >= 18;
        let drawings = if has_room { (self.body.height / 2).min(self.body.height - 12) } else { 0 };
        let [top, bottom] = Layout::vertical([Length(drawings), Fill(1)]).areas(self.body);
        [self.baseline, self.network] = halves.areas(top);
        let mut left = bottom;
        if self.body.width >= 64 {
            [left, self.chart] = halves.areas(bottom);
        }
        let outcome = if left.height >= 12 { 8 } else { 7 };
        [self.outcome, self.edits] = Layout::vertical([Length(outcome), Fill(1)]).areas(left);
    }

    /// The table's rows, below its heading.
    pub(super) fn arc_rows(&self) -> Rect {
        let [_, rows] = Layout::vertical([Length(1), Fill(1)]).areas(inside(self.arcs));
        rows
    }

    /// The table's columns, heading included, in the order of [`Column::ALL`].
    pub(super) fn arc_columns(&self, widths: Widths) -> [Rect; Column::ALL.len()] {
        let table = inside(self.arcs);
        let roomy = table.width >= 60;
        let (gap, least) = if roomy { (2, [4, 8, 12, 5, 6, 11]) } else { (1, [4, 5, 6, 4, 3, 4]) };
        let most = [
            widths.id,
            widths.ends,
            widths.probability.min(if roomy { 12 } else { 7 }),
            widths.cost.min(16),
            0,
            24,
        ];
        let mut sizes: [u16; 6] = least;
        let mut spare = table.width.saturating_sub(1 + 5 * gap + least.iter().sum::<u16>());
        // Numbers get room first, then names, and the bars take what is left.
        for column in [3, 2, 0, 1, 5] {
            let growth = (most[column].min(48) as u16).saturating_sub(sizes[column]).min(spare);
            sizes[column] += growth;
            spare -= growth;
        }
        let mut x = table.x.saturating_add(1);
        sizes.map(|width| {
            let column = Rect::new(x, table.y, width, table.height).intersection(table);
            x = x.saturating_add(width + gap);
            column
        })
    }
}

/// What a panel's border encloses.
pub(super) fn inside(panel: Rect) -> Rect {
    panel.inner(Margin::new(1, 1))
}
