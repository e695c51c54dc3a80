//! Formats that are recognised but not read. Naming one is better than finding a table in it.

use crate::data::Error;
use crate::io::read::ReadOptions;
use crate::io::read::geometry::text::{lines, opening, statements};

pub const AS_CSV: &str = "export the data as CSV";
pub const AS_MESH: &str = "export it as a mesh in STL, OBJ or PLY";
pub const AS_TRACK: &str = "convert it to GeoJSON or GPX";
const AS_CLOUD: &str = "export the points as XYZ or PLY";
const AS_GRID: &str = "convert it to an ESRI ASCII grid or XYZ";
const AS_SPECTRUM: &str = "export the spectrum as JCAMP-DX or CSV";
const AS_WORKBOOK: &str = "save it as .xlsx or CSV";
const BY_NUMPY: &str = "write the array with numpy.savetxt";
const BY_MATLAB: &str = "write the array with writematrix";
const BY_HAND: &str = "copy its table and paste it, or trace a picture of its graph on the page";
const FROM_DRAWING: &str = "export the points' coordinates as CSV, or a surface as STL";
const UNPACK: &str = "unpack it and open the file inside";

/// The first bytes, what they announce, and the way out.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"MATLAB 5.0 MAT", "a MATLAB MAT file", BY_MATLAB),
    (b"MATLAB 7.3 MAT", "a MATLAB MAT file", BY_MATLAB),
    (b"\x89HDF\r\n", "an HDF5 or NetCDF-4 file", AS_CSV),
    (b"\x0e\x03\x13\x01", "an HDF4 file", AS_CSV),
    (b"CDF\x01", "a NetCDF file", AS_CSV),
    (b"CDF\x02", "a NetCDF file", AS_CSV),
    (b"CDF\x05", "a NetCDF file", AS_CSV),
    (b"\x93NUMPY", "a NumPy NPY array", BY_NUMPY),
    (b"PAR1\x15", "a Parquet table", AS_CSV),
    (b"ARROW1\0", "an Arrow or Feather table", AS_CSV),
    (b"SQLite format 3\0", "an SQLite database or GeoPackage", AS_CSV),
    (b"RDX2\nX\n", "an R data file", "write the table with write.csv"),
    (b"RDX3\nX\n", "an R data file", "write the table with write.csv"),
    (b"X\n\0\0\0", "an R data file", "write the table with write.csv"),
    (b"II*\0", "a TIFF picture or GeoTIFF", "convert heights to an ESRI ASCII grid, or a picture to PNG"),
    (b"MM\0*", "a TIFF picture or GeoTIFF", "convert heights to an ESRI ASCII grid, or a picture to PNG"),
    (b"II+\0", "a BigTIFF picture or GeoTIFF", AS_GRID),
    (b"\x89PNG", "a PNG picture", "trace it on the page"),
    (b"\xff\xd8\xff", "a JPEG picture", "trace it on the page"),
    (b"\0\0\x27\x0a", "a shapefile", "convert it to GeoJSON"),
    (b"ASTM-E57", "an E57 point cloud", AS_CLOUD),
    (b"%PDF-", "a PDF document", BY_HAND),
    (b"%!PS", "a PostScript document", BY_HAND),
    (b"{\\rtf", "an RTF document", "save it as plain text"),
    (b"AutoCAD Binary DXF", "a DXF drawing", FROM_DRAWING),
    (b"ISO-10303-21", "a STEP model", AS_MESH),
    (b"3D Geometry File Format", "a Rhino model", AS_MESH),
    (b"# vtk DataFile", "a VTK file", AS_MESH),
    (b"$MeshFormat", "a Gmsh mesh", AS_MESH),
    (b"#VRML", "a VRML model", AS_MESH),
    (b"\x0a\x0a\xfe\xfe", "a Bruker OPUS spectrum", AS_SPECTRUM),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"Rar!\x1a", "a RAR archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
];

/// With their offsets. A table's text could hold these, so they count only in a file that is not text.
const BINARY_SIGNATURES: &[(usize, &[u8], &str, &str)] = &[
    (0, b"\x09\x00\x04\x00", "an Excel 2 worksheet", AS_WORKBOOK),
    (0, b"\x09\x02\x06\x00", "an Excel 3 worksheet", AS_WORKBOOK),
    (0, b"\x09\x04\x06\x00", "an Excel 4 worksheet", AS_WORKBOOK),
    (0, b"\x09\x08", "a bare Excel worksheet", AS_WORKBOOK),
    (0, b"TDSm", "a LabVIEW TDMS file", AS_CSV),
    (0, b"LASF", "a LAS or LAZ point cloud", AS_CLOUD),
    (0, b"# .PCD", "a binary PCD point cloud", AS_CLOUD),
    (0, b"AC10", "a DWG drawing", FROM_DRAWING),
    (0, b"glTF", "a glTF model", AS_MESH),
    (0, b"Kaydara FBX", "an FBX model", AS_MESH),
    (0, b"GRIB", "a GRIB file", AS_GRID),
    (0, b"DSBB", "a Surfer grid", AS_GRID),
    (0, b"DSRB", "a Surfer grid", AS_GRID),
    (0, b"CPYA", "an Origin project", AS_CSV),
    (0, b"$FL2", "an SPSS table", AS_CSV),
    (0, b"<stata_dta>", "a Stata table", AS_CSV),
    (0, b"root", "a ROOT file", AS_CSV),
    (0, b"ABF", "an Axon ABF recording", AS_CSV),
    (0, b"BIO-LOGIC", "a BioLogic MPR file", "export it as text"),
    (0, b"Spectral Data File", "an OMNIC spectrum", AS_SPECTRUM),
    (0, b"PEPE", "a PerkinElmer spectrum", AS_SPECTRUM),
    (0, b"WDF1", "a Renishaw WDF spectrum", AS_SPECTRUM),
    (0, b"BZh", "a bzip2 archive", UNPACK),
    (8, b"WAVE", "a WAV recording", AS_CSV),
    (8, b".FIT", "a FIT activity", AS_TRACK),
    (128, b"DICM", "a DICOM image", AS_CSV),
    (257, b"ustar", "a tar archive", UNPACK),
];

/// For binary formats without a signature.
const EXTENSIONS: &[(&str, &str, &str)] = &[
    ("spc", "an SPC spectrum", AS_SPECTRUM),
    ("mat", "a MATLAB MAT file", BY_MATLAB),
    ("dbf", "a dBASE table", AS_CSV),
    ("pkl", "a Python pickle", AS_CSV),
    ("wfm", "an oscilloscope's WFM waveform", AS_CSV),
    ("ibw", "an Igor binary wave", AS_CSV),
];

/// By the end of the name of a file in the archive.
const ARCHIVES: &[(&str, &str, &str)] = &[
    ("xl/workbook.bin", "an .xlsb workbook", AS_WORKBOOK),
    ("META-INF/manifest.xml", "an OpenDocument file that is no workbook", BY_HAND),
    (".iwa", "a Numbers document", "export it as .xlsx or CSV"),
    ("word/document.xml", "a Word document", BY_HAND),
    (".npy", "a NumPy NPZ archive", BY_NUMPY),
    (".kml", "a KMZ map", AS_TRACK),
    (".shp", "a shapefile in a zip archive", "convert it to GeoJSON"),
    (".model", "a 3MF model", AS_MESH),
];

pub fn refuse(what: &str, way_out: &str) -> Error {
    Error::unreadable(format!("this is {what}, which is not read; {way_out}"))
}

pub fn refusal(bytes: &[u8], options: &ReadOptions) -> Option<Error> {
    let opening = opening(bytes);
    let has = |offset: usize, signature: &[u8]| bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature));
    let signed = SIGNATURES.iter().find(|(signature, ..)| has(0, signature)).map(|&(_, what, way)| (what, way));
    let binary = || {
        let signed = BINARY_SIGNATURES.iter().find(|(offset, signature, ..)| has(*offset, signature));
        let named = EXTENSIONS.iter().find(|(extension, ..)| options.has_extension(extension));
        let found = signed.map(|&(_, _, what, way)| (what, way)).or(named.map(|&(_, what, way)| (what, way)));
        found.filter(|_| opening.trim_end_matches('\0').contains('\0'))
    };
    signed.or_else(binary).or_else(|| text_format(&opening)).map(|(what, way_out)| refuse(what, way_out))
}

/// For a zip archive of these files, unless it is meant as an .xlsx workbook.
pub fn archive_refusal(names: &[String]) -> Option<Error> {
    let holds = |end: &str| names.iter().any(|name| name.ends_with(end));
    if holds("workbook.xml") && holds("[Content_Types].xml") {
        return None;
    }
    let known = ARCHIVES.iter().find(|(end, ..)| holds(end)).map(|(_, what, way_out)| refuse(what, way_out));
    let is_workbook = names.iter().any(|name| name.starts_with("xl/"));
    known.or_else(|| (!is_workbook).then(|| refuse("a zip archive that is no workbook", UNPACK)))
}

fn text_format(opening: &str) -> Option<(&'static str, &'static str)> {
    let texts = || lines(opening).map(|line| line.text);
    let first = texts().next()?;
    let has_line = |start: &str| texts().take(200).any(|text| text.starts_with(start));
    // A drawing is pairs of a code and a value, and 999 is the code of a comment.
    let group = texts().zip(texts().skip(1)).step_by(2).find(|(code, _)| *code != "999");
    let is_iges_start = |line: &str| line.get(72..80).is_some_and(|end| ["S      1", "S0000001"].contains(&end));
    if group == Some(("0", "SECTION")) {
        Some(("a DXF drawing", FROM_DRAWING))
    } else if statements(opening).next().is_some_and(|line| line.text.starts_with("data_")) && has_line("_") {
        Some(("a CIF file", "export the pattern as columns of x and y, or paste the rows of its loop"))
    } else if is_iges_start(opening) {
        Some(("an IGES model", AS_MESH))
    } else if first.starts_with("SIMPLE  =") && first.get(80..).is_some_and(|rest| rest.starts_with("BITPIX")) {
        Some(("a FITS file", AS_CSV))
    } else if ["HEADER    ", "CRYST1 ", "ATOM      1 "].iter().any(|record| first.starts_with(record)) {
        Some(("a Protein Data Bank structure", "export the atoms' coordinates as CSV"))
    } else if first == "DSAA" {
        Some(("a Surfer grid", AS_GRID))
    } else if ["north:", "south:", "rows:", "cols:"].into_iter().all(has_line) {
        Some(("a GRASS grid", AS_GRID))
    } else {
        None
    }
}
