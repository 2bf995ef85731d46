//! What can be exported, and in which formats.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Format {
    Csv,
    Json,
    Svg,
    Dot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Export {
    Design(Format),
    Front(Format),
    Report,
}

impl Format {
    const ALL: [Self; 4] = [Self::Csv, Self::Json, Self::Svg, Self::Dot];

    /// Its extension, and what it is for.
    fn about(self) -> (&'static str, &'static str) {
        match self {
            Self::Csv => ("csv", "for a spreadsheet"),
            Self::Json => ("json", "for a program"),
            Self::Svg => ("svg", "a picture"),
            Self::Dot => ("dot", "for Graphviz"),
        }
    }
}

impl Export {
    /// In the order of the form's list.
    pub(in crate::tui) fn all() -> Vec<Self> {
        let pair = |format: Format| [Self::Design(format), Self::Front(format)];
        Format::ALL.into_iter().flat_map(pair).chain([Self::Report]).collect()
    }

    pub(in crate::tui) fn subject(self) -> &'static str {
        match self {
            Self::Design(_) => "design",
            Self::Front(_) => "front",
            Self::Report => "report",
        }
    }

    /// Its extension, and what it is for.
    pub(in crate::tui) fn about(self) -> (&'static str, &'static str) {
        match self {
            Self::Design(format) | Self::Front(format) => format.about(),
            Self::Report => ("html", "one page for whoever decides"),
        }
    }

    /// This export in the format that the extension of `path` names, if it names one.
    pub(in crate::tui) fn named(self, path: &Path) -> Self {
        let typed = path.extension().unwrap_or_default().to_ascii_lowercase();
        match (self, Format::ALL.into_iter().find(|format| typed == format.about().0)) {
            _ if typed == Self::Report.about().0 => Self::Report,
            (Self::Front(_), Some(format)) => Self::Front(format),
            (Self::Design(_), Some(format)) => Self::Design(format),
            _ => self,
        }
    }
}
