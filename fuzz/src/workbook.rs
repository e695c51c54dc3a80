//! The parts of a workbook, between `~` signs. They are packed here, since a changed archive fails its checksums.
//! An input that starts with `<office` is the content of an .ods workbook, and one that starts with a BIFF record
//! is the stream of an .xls workbook.

#![no_main]

use std::io::{Cursor, Write};

use markerfit_fuzz::{read_and_check, split_options};
use zip::CompressionMethod;
use zip::write::{SimpleFileOptions, ZipWriter};

const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const ODS: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
const BIFF_START: &[u8] = b"\x09\x08";
const PARTS: [&str; 5] = ["xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml", "xl/a.xml", "xl/b.xml"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (options, parts) = split_options(input);
    let file = if parts.starts_with(BIFF_START) { compound_file(parts).ok() } else { pack(parts).ok() };
    read_and_check(&file.expect("writing to memory cannot fail"), &options);
});

fn compound_file(stream: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
    file.create_stream("Workbook")?.write_all(stream)?;
    file.flush()?;
    Ok(file.into_inner().into_inner())
}

fn pack(parts: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let relations = |links: &[(&str, &str)]| {
        let link = |(kind, id): &(&str, &str)| {
            let folder = if *kind == "officeDocument" { "xl/" } else { "" };
            format!(r#"<Relationship Id="{id}" Type="{RELATION}/{kind}" Target="{folder}{id}.xml"/>"#)
        };
        format!("<Relationships>{}</Relationships>", links.iter().map(link).collect::<String>())
    };
    let root = relations(&[("officeDocument", "workbook")]);
    let book =
        relations(&[("worksheet", "a"), ("worksheet", "b"), ("styles", "styles"), ("sharedStrings", "sharedStrings")]);
    let fixed = [("_rels/.rels", root.as_bytes()), ("xl/_rels/workbook.xml.rels", book.as_bytes())];

    let excel: Vec<_> = fixed.into_iter().chain(PARTS.into_iter().zip(parts.split(|byte| *byte == b'~'))).collect();
    let open_document = vec![("mimetype", ODS), ("META-INF/manifest.xml", b"<manifest/>"), ("content.xml", parts)];

    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in if parts.starts_with(b"<office") { open_document } else { excel } {
        archive.start_file(path, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        archive.write_all(content)?;
    }
    Ok(archive.finish()?.into_inner())
}
