//! Any bytes as a file: tables, matrices, airfoils, meshes, spectra, grids, well logs, scans, JSON, tracks, gzip
//! and compound files.

#![no_main]

use markerfit_fuzz::{read_and_check, split_options};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (options, bytes) = split_options(input);
    read_and_check(bytes, &options);
});
