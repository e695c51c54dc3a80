use markerfit::{Column, Fact, preview_points};

use super::workbooks::{workbook, workbook_with};
use super::*;

/// The file's only note must be as `expected`: its code, its values, and the options that its remedies set.
#[track_caller]
fn assert_only(bytes: impl AsRef<[u8]>, expected: &str) {
    assert_eq!(describe(&read(bytes)), [expected]);
}

#[track_caller]
fn describe(points: &Points) -> Vec<String> {
    assert!(points.diagnostics.iter().map(|note| &note.message).eq(&points.notes));
    let describe = |note: &markerfit::Diagnostic| {
        let values = note.values.iter().map(|(name, fact)| match fact {
            Fact::Number(number) => format!(" {name}={number}"),
            Fact::Numbers(numbers) => format!(" {name}={numbers:?}"),
            Fact::Text(text) => format!(" {name}={text:?}"),
            _ => unreachable!(),
        });
        let remedies =
            note.remedies.iter().map(|remedy| format!(" → {}", [&[remedy.option], remedy.choices].concat().join(":")));
        [note.code.to_owned()].into_iter().chain(values).chain(remedies).collect()
    };
    points.diagnostics.iter().map(describe).collect()
}

#[test]
fn a_choice_of_columns_names_the_options_that_overrule_it() {
    assert_only("5\n7\n6\n", "single-column y=0 → x");
    assert_only("1 0.5 7\n2 0.7 9\n3 0.8 8\n", "row-numbers column=0 → x");
    assert_only("x,y,weight\n1,5,1\n2,6,2\n", "weights-column weight=2 → weight");
    assert_only("x,y,sigma\n1,5,1\n2,6,2\n", "weights-column sigma=2 → sigma");
    assert_only("t,a,b\n1,5,1\n2,6,2\n4,6,3\n", "unused-columns x=0 y=1 → y → x → z");
    assert_only("x,y,marker\n1,5,I\n2,6,odd\n", "unknown-markers count=1 text=\"odd\" line=3 → marker");
}

#[test]
fn what_was_left_out_or_is_doubtful_is_located() {
    assert_only("x,y\n1,5\n2,oops\n3,7\n4,8\n", "rows-left-out count=1 lines=[3.0]");
    assert_only("Run,12,of the day\n\nx,y\n1,5\n2,6\n3,7\n", "preamble line=3");
    assert_only("1,5\n2,-999\n3,7\n", "sentinel axis=\"y\" value=-999 count=1");
    assert_only(
        "Clark Y\n3. 4.\n\n0 0\n0.1 0.03\n0.5 0.05\n1 0\n\n0 0\n0.5 -.04\n1 0\n",
        "airfoil-counts declared=[3.0, 4.0] found=[4.0, 3.0]",
    );
    let matrix = read(",0,0.5,1,2\n10,50,51,53,52\n20,52,NA,55,54\n40,55,55,57,58\n");
    assert_eq!(
        describe(&matrix),
        ["height-matrix xLine=1 yColumn=0 → layout:columns", "cells-left-out count=1 line=3"]
    );
}

#[test]
fn a_guess_at_the_notation_has_a_code() {
    assert_only("20240131,5\n20240201,6\n", "compact-dates");
    assert_only("date,y\n45322,5\n45323,6\n", "serial-dates");
    assert_only("10:30,5\n10:45,6\n", "clock-times");
    assert_only(b"Zeit,H\xf6he\n1,5\n2,6\n", "guessed-encoding encoding=\"windows-1252\" → encoding");
}

#[test]
fn workbooks_and_meshes_state_their_notes_as_data() {
    let cells = "A1=1 B1=5 A2=2 B2=6 A3=3 B3=7";
    assert_only(workbook(&[("Tank", cells), ("Pump", cells)]), "several-sheets sheet=\"Tank\" → sheet");
    let stale = workbook_with("<calcPr fullCalcOnLoad='1'/>", &[("Data", "A1=1 B1=5 A2=2 B2=6 A3=3 B3=formula")]);
    assert_eq!(describe(&read(stale)).last().unwrap(), "uncalculated-formulas");
    assert_only("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n1 2 3\n", "faces-without-counts base=1");
    assert_only("v 0 0 0\nv nan 0 0\nv 0 1 0\n", "points-left-out count=1 total=3 first=2");
    assert_only("v 0 0 0\nv 1 0 0\nf 1 2\n", "unused-parts parts=\"faces with fewer than three corners\"");
}

#[test]
fn the_preview_counts_every_column_even_when_reading_fails() {
    let mut options = ReadOptions::default();
    options.y = Some(Column::Index(70));
    let (points, preview) = preview_points(format!("{}2\n", "1,".repeat(69)).repeat(3).as_bytes(), &options);
    assert!(points.is_err());
    assert_eq!((preview.column_count, preview.columns.len()), (70, 60));
}
