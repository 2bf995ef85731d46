//! Reads any bytes as a file with the name in `FUZZ_FILE`, whose extension picks the reader.

#![no_main]

use std::sync::LazyLock;

static NAME: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_FILE").unwrap_or("file".into()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| batnet::fuzz(&NAME, bytes));
