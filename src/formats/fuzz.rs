//! What must hold for any input at all; the fuzzer and the seeded tests both check it.

use crate::network::{Cost, Network, Probability};

use super::{CostFill, Fill, read_bytes, to_csv, to_dot, to_json};

/// Reads `bytes` as a file called `name`.
///
/// # Panics
///
/// Unless that gives either an error that names the file, or a sound network that every writer
/// keeps whole.
pub fn check(name: &str, bytes: &[u8]) {
    let fixed = Fill {
        probability: Probability::new(0.5).ok(),
        cost: Some(CostFill::Fixed(Cost::from(1))),
        ..Fill::default()
    };
    let by_length = Fill {
        failure_rate: "0.01".parse().ok(),
        cost: Some(CostFill::Length),
        all_terminal: true,
        ..Fill::default()
    };
    let draft = read_bytes(name, bytes, None);
    for fill in [Fill { all_terminal: true, ..fixed.clone() }, fixed, by_length] {
        match draft.as_ref().map_err(Clone::clone).and_then(|draft| draft.complete(&fill)) {
            Ok(loaded) => {
                assert_eq!(loaded.network.validate(), Ok(()));
                assert_reads_back(&loaded.network);
            }
            Err(error) => assert!(error.to_string().starts_with(name), "{error}"),
        }
    }
}

/// Checks that `network` reads back the same from JSON, CSV and DOT, each known by its content.
pub(super) fn assert_reads_back(network: &Network) {
    for text in [to_json(network), to_csv(network), to_dot(network)] {
        let draft = read_bytes("written", text.as_bytes(), None);
        let read = draft.and_then(|draft| draft.complete(&Fill::default()));
        assert_eq!(read.map(|loaded| loaded.network).as_ref(), Ok(network), "{text}");
    }
}
