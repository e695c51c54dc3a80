use std::io::{Cursor, Write};

use markerfit::{Sheet, preview_points};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// Cells are written `B2=5`. A value that starts with `@` is a date's serial number, and one with `#` an error.
fn sheet(cells: &str) -> String {
    let cell = |cell: &str| {
        let (place, value) = cell.split_once('=').unwrap();
        let row = place.trim_start_matches(char::is_alphabetic);
        let rest = match value.strip_prefix('@') {
            Some(days) => format!("s='1'><v>{days}</v>"),
            None if value.starts_with('#') => format!("t='e'><v>{value}</v>"),
            None if value == "formula" => "><f>1+1</f><v/>".into(),
            None if value.parse::<f64>().is_ok() => format!("><v>{value}</v>"),
            None => format!("t='inlineStr'><is><t>{value}</t></is>"),
        };
        format!("<row r='{row}'><c r='{place}' {rest}</c></row>")
    };
    format!("<worksheet><sheetData>{}</sheetData></worksheet>", cells.split(' ').map(cell).collect::<String>())
}

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    workbook_with("", sheets)
}

pub fn workbook_with(settings: &str, sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |path: &str, text: &str| {
        archive.start_file(path, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.replace('\'', "\"").as_bytes()).unwrap();
    };
    let (mut list, mut relations) = (String::new(), String::new());
    for (name, cells) in sheets {
        add(&format!("xl/worksheets/{name}.xml"), &sheet(cells));
        list += &format!("<sheet name='{name}' r:id='{name}'/>");
        relations += &format!("<Relationship Id='{name}' Type='{RELATION}/worksheet' Target='worksheets/{name}.xml'/>");
    }
    let main = format!("<Relationship Id='main' Type='{RELATION}/officeDocument' Target='xl/workbook.xml'/>");
    add("_rels/.rels", &format!("<Relationships>{main}</Relationships>"));
    add("xl/workbook.xml", &format!("<workbook xmlns:r='{RELATION}'>{settings}<sheets>{list}</sheets></workbook>"));
    add("xl/_rels/workbook.xml.rels", &format!("<Relationships>{relations}</Relationships>"));
    add("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
    archive.finish().unwrap().into_inner()
}

#[test]
fn the_first_sheet_with_numbers_is_read_unless_another_is_chosen() {
    let bytes = workbook(&[
        ("Cover", "A1=Report A2=2024"),
        ("Tank", "A1=Title B3=day C3=level B4=@45322 C4=1.234 B5=@45322.5 C5=2,5 B6=@45323 C6=3"),
        ("Pump", "A1=1 B1=5 A2=2 B2=6 A3=3 B3=7"),
    ]);
    let (points, preview) = preview_points(&bytes, &ReadOptions::default());
    let points = points.unwrap();
    assert_eq!((preview.sheet, preview.doubtful, points.x_is_time), (Some(1), true, true));
    assert_eq!((points.x, points.y), (vec![1_706_659_200.0, 1_706_702_400.0, 1_706_745_600.0], vec![1.234, 2.5, 3.0]));
    assert_eq!(points.names, ["day", "level"]);
    let choose = |sheet| read_with(&bytes, |options| options.sheet = Some(sheet));
    assert_eq!(choose(Sheet::Name("pump".into())).unwrap().y, [5.0, 6.0, 7.0]);
    assert!(choose(Sheet::Index(3)).unwrap_err().to_string().contains("Cover, Tank, Pump"));
}

#[test]
fn a_stray_cell_in_the_far_corner_is_one_row_left_out() {
    let points = read(workbook(&[("Data", "A1=1 B1=5 A2=2 B2=6 XFD1048576=9")]));
    assert_eq!(points.y, [5.0, 6.0]);
    assert_note(&points, "line 1048576");
}

#[test]
fn many_far_cells_meet_a_limit() {
    let cells: Vec<_> = (1..2000).map(|row| format!("XFD{row}=1")).collect();
    assert_eq!(refusal(workbook(&[("Data", &cells.join(" "))])).code(), "limit");
}

#[test]
fn dates_count_from_the_workbooks_own_day_zero() {
    let days = |settings: &str, serials: [f64; 3]| {
        let cells: Vec<_> = (1..).zip(serials).map(|(row, serial)| format!("A{row}=@{serial} B{row}=7")).collect();
        read(workbook_with(settings, &[("Data", &cells.join(" "))])).x.iter().map(|x| x / 86_400.0).collect::<Vec<_>>()
    };
    // 1 January 1900 is 25,567 days before 1970, 1 January 1904 is 24,107, and 31 December 9999 is 2,932,896 after.
    assert_eq!(days("", [1.0, 59.0, 61.0]), [-25_567.0, -25_567.0 + 58.0, -25_567.0 + 59.0]);
    assert_eq!(days("", [-1.25, 60.0, 2_958_465.0]), [-25_567.0 - 3.25, 2_932_896.0]);
    assert_eq!(days("<workbookPr date1904='1'/>", [-1.0, 60.0, 24_107.5]), [-24_108.0, -24_047.0, 0.5]);
}

#[test]
fn any_error_is_a_missing_value() {
    let points = read(workbook(&[("Data", "A1=x B1=y A2=1 B2=#SPILL! A3=2 B3=#BUSY! A4=3 B4=#FIELD! A5=4 B5=8")]));
    assert_eq!((&points.x[..], &points.y[..]), (&[4.0][..], &[8.0][..]));
    assert_note(&points, "3 rows were left out");
}

#[test]
fn formulas_that_were_never_calculated_are_named() {
    // The reference is a chart's, and no formula.
    let settings = "<calcPr fullCalcOnLoad='1'/><numRef><f>B1:B2</f></numRef>";
    let made = |cells| workbook_with(settings, &[("Data", cells)]);
    assert_note(&read(made("A1=1 B1=5 A2=2 B2=6 A3=3 B3=formula")), "without being calculated");
    let message = refusal(made("A1=x B1=y A2=1 B2=formula A3=2 B3=formula")).to_string();
    assert!(message.contains("without being calculated"), "{message}");
    assert!(read(made("A1=1 B1=5 A2=2 B2=6")).notes.is_empty());
}

#[test]
fn rows_out_of_order_are_refused() {
    assert!(refusal(workbook(&[("Data", "A2=1 B2=5 A1=2 B1=6")])).to_string().contains("out of order"));
}

#[test]
fn other_containers_are_refused() {
    assert!(refusal(b"\xd0\xcf\x11\xe0 and so on").to_string().contains("save it as .xlsx"));
    assert!(refusal(&workbook(&[("Data", "A1=1")])[..200]).to_string().contains("damaged"));
}
