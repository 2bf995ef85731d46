//! Reads a network in each format at two sizes, and compares the time and memory that they take.
//!
//! `cargo bench --bench formats` fails if ten times the arcs take over twenty times either.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{Cursor, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use zip::write::{SimpleFileOptions, ZipWriter};

const SIZES: [usize; 2] = [10_000, 100_000];
const WORST_RATIO: f64 = 20.0;

/// A file's name, and its parts: a start, a line for each node, a middle, a line for each arc and
/// an end. In a line, `@` is its own number and `^` the next one.
const FILES: [(&str, [&str; 5]); 13] = [
    (
        "n.json",
        [
            r#"{"nodes": [1"#,
            r#",{"id": ^, "x": @, "y": 0}"#,
            r#"], "arcs": ["#,
            r#"{"from": @, "to": ^, "probability": 0.9, "cost": @.5},"#,
            "]}",
        ],
    ),
    (
        "links.json",
        [
            r#"{"nodes": [{"id": 1}"#,
            r#",{"id": ^, "pos": [@, 0]}"#,
            r#"], "links": ["#,
            r#"{"source": @, "target": ^, "probability": 0.9, "cost": @.5},"#,
            "]}",
        ],
    ),
    (
        "plan.json",
        [
            r#"{"nodes": [1"#,
            r#",{"id": ^, "probability": 0.99, "demand": @}"#,
            r#"], "risks": [{"id": "r", "failure_probability": 0.1, "nodes": [1]}], "arcs": ["#,
            r#"{"from": @, "to": ^, "probability": 0.9, "existing": true, "options": [{"name": "new", "probability": 0.99, "cost": @.5}]},"#,
            "]}",
        ],
    ),
    (
        "plan.csv",
        [
            "node,demand\n",
            "^,@\n",
            "\nid,from,to,MTBF (a),MTTR (h),length (m),cost per km,option,risk\n#batnet,risk,r,0.1\n",
            "p@,@,^,2,8,@,5,,r\np@,@,^,9,8,,7,new,\n",
            "",
        ],
    ),
    ("twice.csv", ["", "", "from,to,probability,cost\n", "@,^,0.9,@\n^,@,0.9,@\n", ""]),
    (
        "n.geojson",
        [
            "",
            "",
            r#"{"features": ["#,
            r#"{"properties": {"cost": @.5}, "geometry": {"type": "LineString", "coordinates": [[@000, 0], [^000, 0]]}},"#,
            "]}",
        ],
    ),
    ("n.csv", ["", "", "from;to;probability;cost\n", "@;^;90 %;@,50 €\n", ""]),
    (
        "n.xlsx",
        [
            "",
            "",
            "<worksheet><sheetData>",
            "<row><c><v>@</v></c><c><v>^</v></c><c><v>0.9</v></c><c><v>@.5</v></c></row>",
            "</sheetData></worksheet>",
        ],
    ),
    (
        "n.gml",
        [
            "graph [ node [ id 1 ]\n",
            "node [ id ^ label \"n^\" ]\n",
            "",
            "edge [ source @ target ^ probability 0.9 cost @.5 ]\n",
            "]",
        ],
    ),
    (
        "n.graphml",
        [
            r#"<graphml><graph edgedefault="undirected"><node id="1"/>"#,
            r#"<node id="^"/>"#,
            "",
            r#"<edge source="@" target="^"><data key="p">0.9</data><data key="cost">@.5</data></edge>"#,
            "</graph></graphml>",
        ],
    ),
    ("n.dot", ["graph { edge [probability=0.9]\n", "", "", "@ -- ^ [cost=@.5]\n", "}"]),
    (
        "sndlib.txt",
        ["NODES ( 1\n", "^ ( @ 0 )\n", ") LINKS (\n", "l@ ( @ ^ ) 0 0 0 @.5 ( 1 1 )\n", ")"],
    ),
    (
        "n.inp",
        ["[RESERVOIRS]\n1 0\n[JUNCTIONS]\n", "^ 0 1\n", "[PIPES]\n", "p@ @ ^ @.5 12 100\n", ""],
    ),
];

/// Counts the bytes on the heap.
struct Counting;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().unwrap();
    println!("file        ms at 10,000  at 100,000  ratio  MiB at 10,000  at 100,000  ratio");
    let mut scales = true;
    for (name, parts) in FILES {
        let path = folder.path().join(name);
        let [small, large] = SIZES.map(|arcs| {
            // Rows count towards the limit on arcs before they are merged.
            let arcs = if name == "twice.csv" { arcs / 2 } else { arcs };
            std::fs::write(&path, content(name, parts, arcs)).unwrap();
            measure(&path, arcs)
        });
        let (time, memory) = (large.0 / small.0, large.1 / small.1);
        println!(
            "{name:10} {:13.1} {:11.1} {time:6.1} {:14.1} {:11.1} {memory:6.1}",
            small.0, large.0, small.1, large.1
        );
        scales &= time.max(memory) <= WORST_RATIO;
    }
    if scales { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The least time in ms of five readings, and the peak heap in MiB.
fn measure(path: &Path, arcs: usize) -> (f64, f64) {
    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let times = (0..5).map(|_| {
        let start = Instant::now();
        match batnet::read(path) {
            Ok(loaded) => assert_eq!(loaded.network.arcs.len(), arcs),
            // Some of the files have no probabilities, which shows only once all has been read.
            Err(error) => {
                assert!(error.to_string().contains("the arcs have no probability"), "{error}")
            }
        }
        start.elapsed().as_secs_f64() * 1e3
    });
    (times.fold(f64::INFINITY, f64::min), (PEAK.load(Relaxed) - before) as f64 / f64::from(1 << 20))
}

/// A chain of `arcs` arcs.
fn content(name: &str, [start, node, middle, arc, end]: [&str; 5], arcs: usize) -> Vec<u8> {
    let lines = |line: &str| -> String {
        (1..=arcs)
            .map(|n| line.replace('@', &n.to_string()).replace('^', &(n + 1).to_string()))
            .collect()
    };
    let text = [start, &lines(node), middle, lines(arc).trim_end_matches(','), end].concat();
    if name.ends_with(".xlsx") { workbook(&text) } else { text.into() }
}

fn workbook(sheet: &str) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="r" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml").as_str()),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/arcs.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="Arcs" r:id="r"/></sheets></workbook>"#,
        ),
        ("xl/worksheets/arcs.xml", sheet),
    ] {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
