use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

/// A workbook with these sheets, each a name and the XML of its rows. Style 1 is a percentage,
/// style 2 a date, and `shared` the only shared string.
pub(super) fn workbook(sheets: &[(&str, &str)], shared: &str) -> Vec<u8> {
    styled(sheets, shared, r#"<xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/>"#)
}

pub(super) fn styled(sheets: &[(&str, &str)], shared: &str, styles: &str) -> Vec<u8> {
    with_settings(sheets, shared, styles, "")
}

fn with_settings(sheets: &[(&str, &str)], shared: &str, styles: &str, settings: &str) -> Vec<u8> {
    let each = |part: &dyn Fn(usize, &str) -> String| -> String {
        sheets.iter().enumerate().map(|(n, sheet)| part(n, sheet.0)).collect()
    };
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let list = each(&|n, name| format!(r#"<sheet name="{name}" r:id="r{n}"/>"#));
    let links = each(&|n, _| {
        format!(r#"<Relationship Id="r{n}" Type="{kind}/worksheet" Target="worksheets/{n}.xml"/>"#)
    });
    let root =
        format!(r#"<Relationship Id="r" Type="{kind}/officeDocument" Target="xl/workbook.xml"/>"#);

    let mut parts = vec![
        ("_rels/.rels".to_owned(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{kind}"><sheets>{list}</sheets>{settings}</workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/styles.xml".into(), format!("<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>")),
        ("xl/sharedStrings.xml".into(), format!("<sst><si><t>{shared}</t></si></sst>")),
    ];
    parts.extend(sheets.iter().enumerate().map(|(n, (_, rows))| {
        (
            format!("xl/worksheets/{n}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        )
    }));
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The XML of rows whose cells are split at `|`: a number, text, or a cell's own XML.
pub(super) fn rows(table: &str) -> String {
    let cell = |text: &str| match text {
        "" => "<c/>".into(),
        _ if text.starts_with('<') => text.into(),
        _ if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    table
        .lines()
        .map(|row| format!("<row>{}</row>", row.split('|').map(cell).collect::<String>()))
        .collect()
}

fn single(table: &str) -> Vec<u8> {
    workbook(&[("Pipes", &rows(table))], "shared")
}

#[test]
fn a_sheet_is_read_as_it_is_shown() {
    let table = "|Survey\n\n|From|To|Reliability (%)|Cost\n\
        |1|<c t=\"s\"><v>0</v></c>|<c s=\"1\"><v>0.95</v></c>|<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>\n\
        |2| 1 |90,5 %|1.234\n\
        |Total|||<c><f>SUM(E4:E5)</f></c>";
    assert_eq!(arcs("w.xlsx", single(table)), "1-shared 0.95 0.3, 2-1 0.905 1.234");
    assert_eq!(
        arcs("b.xlsx", include_bytes!("../../../tests/formats/samples/bridge.xlsx")),
        BRIDGE
    );
    assert_eq!(arcs("no extension", single("|1|2|0.9|4")), "1-2 0.9 4");
}

#[test]
fn a_bad_cell_is_named() {
    for (row, expected) in [
        (
            "1|2|0.9|<c s=\"2\"><v>45000</v></c>",
            "sheet \"Pipes\", cell D2: cost: \"date 45000\" is not a number",
        ),
        ("1|2|<c t=\"e\"><v>#DIV/0!</v></c>|4", "cell C2: p: #DIV/0! is a spreadsheet's error"),
        (
            "1|2|0.9|<c><f>2*3</f></c>",
            "cell D2: cost: this is a formula with no saved result: open",
        ),
        ("<c><f>B9</f></c>|<c><f>C9</f></c>", "cell A2: this is a formula with no saved result"),
        ("1|2|0.9|1,234", "--decimal-mark"),
    ] {
        assert_invalid(
            load_with("w.xlsx", single(&format!("from|to|p|cost\n{row}")), &anything()),
            expected,
        );
    }
    assert_invalid(load_with("w.xlsx", &single("from|to")[..99], &anything()), "not a valid xlsx");
}

#[test]
fn the_sheet_with_the_arcs_is_found_or_asked_for() {
    let (notes, old, new) = (rows("Read me\n1|2"), rows("from|to\na|b"), rows("from|to\nc|d"));
    assert_eq!(arcs("w.xlsx", workbook(&[("Notes", &notes), ("Old", &old)], "")), "a-b 0.5 99");
    let both = workbook(&[("Old", &old), ("New", &new)], "");
    assert_invalid(
        load_with("w.xlsx", &both, &anything()),
        "give --sheet with one of \"Old\", \"New\"",
    );
    let hints = Hints { sheet: Some("new".into()), ..Hints::default() };
    assert_eq!(read_bytes("w.xlsx", &both, hints).unwrap().nodes()[0].id, "c");
}

#[test]
fn a_cell_in_the_far_corner_takes_no_room() {
    let sheet = rows("from|to\na|b") + r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    let loaded = load_with("w.xlsx", workbook(&[("Pipes", &sheet)], ""), &anything()).unwrap();
    assert_warns(&loaded, "cell XFD1048576: skipped the row");
}

#[test]
fn a_formulas_zero_counts_only_in_a_workbook_that_has_been_calculated() {
    let written = |cost: &str, settings: &str| {
        with_settings(&[("Pipes", &rows(&format!("from|to|cost\n1|2|{cost}")))], "", "", settings)
    };
    let (zero, pending) = ("<c><f>F1*G1</f><v>0</v></c>", r#"<calcPr fullCalcOnLoad="1"/>"#);
    assert_invalid(
        load_with("w.xlsx", written(zero, pending), &anything()),
        "cell C2: cost: this is a formula with no saved result",
    );
    assert_eq!(arcs("w.xlsx", written(zero, "")), "1-2 0.5 0");
    assert_eq!(arcs("w.xlsx", written("0", pending)), "1-2 0.5 0");
    assert_eq!(arcs("w.xlsx", written("<c><f>2*3</f><v>6</v></c>", pending)), "1-2 0.5 6");
}
