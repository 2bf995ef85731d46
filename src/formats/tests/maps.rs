//! GeoJSON.

use super::model::extras;
use super::*;

fn collection(features: &[(&str, &str, &str)], more: &str) -> String {
    let feature = |(properties, kind, coordinates): &(&str, &str, &str)| {
        let geometry = match *kind {
            "" => "null".into(),
            _ => format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#),
        };
        format!(r#"{{"type": "Feature", "properties": {{{properties}}}, "geometry": {geometry}}}"#)
    };
    let features: Vec<String> = features.iter().map(feature).collect();
    format!("{{\"type\": \"FeatureCollection\"{more}, \"features\": [\n{}]}}", features.join(",\n"))
}

fn by_length(text: &str) -> Loaded {
    load_with("t.geojson", text, &Fill { cost: Some(CostFill::Length), ..anything() }).unwrap()
}

#[test]
fn lines_join_at_shared_end_points_and_points_are_nodes() {
    let fill = Fill { sources: vec!["Works".into()], ..anything() };
    let network = load_with("t.json", sample("lines.geojson"), &fill).unwrap().network;
    // Two degrees of a meridian are 222.389853289 km.
    assert_eq!(outline(&network), "Works-n1 0.999 444.779706578, n1>n2 0.9 4");
    assert_eq!((extras(&network).as_str(), network.arcs[1].id.as_str()), ("Works p=0.99", "spur"));
    assert_eq!(network.nodes[2].position, Some((0.0, 5.0)));
}

#[test]
fn properties_name_the_ends_whichever_way_a_line_is_drawn() {
    let loaded = by_length(&collection(
        &[
            (
                r#""start": 2020, "end": 2021, "FROM_NODE": "A", "TO_NODE": "B""#,
                "LineString",
                "[[1, 0], [0, 0]]",
            ),
            (r#""FROM_NODE": "B", "TO_NODE": "C""#, "LineString", "[[1, 0], [2, 0]]"),
            (r#""name": "hydrant""#, "Point", "[1.5, 0]"),
            (r#""FROM_NODE": null, "TO_NODE": "D""#, "LineString", "[[2, 0], [3, 0]]"),
            ("", "Polygon", "[]"),
            (r#""fid": 7, "name": "D", "demand": 4"#, "Point", "[3, 0]"),
        ],
        "",
    ));
    assert_eq!(outline(&loaded.network), "A-B 0.5 111.195, B-C 0.5 111.195, C-D 0.5 111.195");
    let places: Vec<f64> =
        loaded.network.nodes.iter().map(|node| node.position.unwrap().0).collect();
    assert_eq!((places, extras(&loaded.network).as_str()), (vec![0.0, 1.0, 2.0, 3.0], "D d=4"));
    assert_warns(&loaded, "neither points nor lines");
}

#[test]
fn a_projected_map_is_measured_in_its_own_unit() {
    let crs = r#", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}"#;
    for (line, more) in [("[[0, 0], [3, 4], [3, 9]]", crs), ("[[500000, 0], [500006, 8]]", "")] {
        assert_eq!(
            outline(&by_length(&collection(&[("", "LineString", line)], more)).network),
            "n1-n2 0.5 10"
        );
    }
}

#[test]
fn lines_that_only_seem_to_join_are_reported() {
    for (second, expected) in [
        ("[[8.1, 50], [8.1, 51]]", "line 2, column 1: a node lies within this line"),
        ("[[8.200003, 50], [9, 51]]", "line 3, column 1: this line ends just beside another"),
    ] {
        let lines =
            [("", "LineString", "[[8, 50], [8.1, 50], [8.2, 50]]"), ("", "LineString", second)];
        assert_warns(&by_length(&collection(&lines, "")), expected);
    }
}

#[test]
fn broken_geojson_is_refused() {
    let one = |kind: &str, coordinates: &str| collection(&[("", kind, coordinates)], "");
    assert_refused(
        "t.geojson",
        &[
            (&one("LineString", "[[0, 0]]"), "line 2, column 89: a line needs two positions"),
            (&one("LineString", "[[0, 0], [1]]"), "a position needs two numbers"),
            (&one("LineString", r#"[[0, 0], [1, "N"]]"#), "a coordinate is \"N\""),
            (
                &one("MultiLineString", "[[[0, 0], [1, 1]], [[2, 2], [3, 3]]]"),
                "split it into single parts",
            ),
            (&one("Point", "[0, 0]"), "the network has no arcs"),
            (
                r#"{"type": "Topology", "objects": {}, "arcs": []}"#,
                "export the whole layer as GeoJSON",
            ),
        ],
    );
}

#[test]
fn a_line_in_pieces_is_one_arc_if_it_names_its_ends() {
    let pieces = "[[[0, 0], [0, 1]], [[0, 2], [0, 3]]]";
    let text = collection(&[(r#""from": "A", "to": "B""#, "MultiLineString", pieces)], "");
    assert_eq!(outline(&by_length(&text).network), "A-B 0.5 222.39");
}
