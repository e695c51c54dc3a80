// The formats of instruments and maps, in files that are made here.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { init, readPoints } from "markerfit";
import { isScene } from "../../pkg/scene/text.js";
import { workbook, zip } from "./made-files.mjs";

await init();

const read = (content, options) => readPoints(Buffer.from(content), options);
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const refused = (content, message, options) => assert.throws(() => read(content, options), { message });
const json = JSON.stringify;

function assertPoints(points, ...columns) {
  const found = [points.x, points.y, points.z].filter(Boolean).map((column) => [...column]);
  assert.deepEqual(found, columns);
  return points;
}

test("gzip is unpacked once, within the limit, under the inner name", () => {
  assertPoints(read(Buffer.concat([gzipSync("1,5.5\n"), gzipSync("2,7.5\n")])), [1, 2], [5.5, 7.5]);
  const off = gzipSync("3 1 0\n0 0 0\n1 0 0\n0 1 2\n3 0 1 2\n");
  assert.deepEqual([...read(off, { fileName: "a.off.gz" }).faces], [0, 1, 2]);
  refused(gzipSync(off), /holds another/);
  refused(off.subarray(0, -6), /gzip file is damaged/);
  const bomb = Buffer.concat(Array(5000).fill(gzipSync(Buffer.alloc(2 ** 20, "1"))));
  assert.throws(() => read(bomb), { code: "limit", message: /unpacked bytes/ });
});

test("the largest single-precision number is no vertex", () => {
  for (const largest of ["3.4028235e38", "-3.40282e+038"]) {
    const points = read(`v 0 0 1\nv 1 0 ${largest}\nv 0 1 2\nv 1 1 3\nf 1 2 3\nf 1 3 4\n`);
    assert.deepEqual([...assertPoints(points, [0, 0, 1], [0, 1, 1], [1, 2, 3]).faces], [0, 1, 2]);
  }
});

test("formats that are not read are refused by name", () => {
  const rows = "1 2\n3 4\n5 7\n";
  for (const [content, name, fileName] of [
    ["999\nmade up\n  0\nSECTION\n  2\nENTITIES\n10\n1.5\n", /DXF/],
    [`# note\ndata_a\nloop_\n_a\n_b\n${rows}`, /CIF/],
    [`${"part".padEnd(72)}S      1\n${rows}`, /IGES/],
    [`ISO-10303-21;\n${rows}`, /STEP/],
    [`${"SIMPLE  = T".padEnd(80)}BITPIX  = 8`, /FITS/],
    [zip({ "a.csv": rows }), /zip archive/],
    [zip({ "a.npy": rows }), /NPZ/],
    [`%PDF-1.4\n${rows}`, /PDF/],
    [Buffer.from("\x89HDF\r\n\x1a\n\0", "latin1"), /HDF5/],
    ["LASF\0\0\0\0\x01", /LAS or LAZ/],
    ["\x01K\0\0\0\x02", /SPC/, "a.SPC"],
    [`<!DOCTYPE html>\n<html><body>\n${rows}`, /HTML/],
    ['<?xml version="1.0"?><kml></kml>', /KML/],
    ['<?xml version="1.0"?><run></run>', /root "run"/],
    [json({ degree: 1, knots: [0, 0, 1, 1], coefficients: [[1, 2]] }), /spline/],
  ]) {
    refused(content, new RegExp(`${name.source}.*not read; \\w+`), { fileName });
  }
});

test("a table that starts like another format is still a table", () => {
  for (const header of [
    "<DATE>,<OPEN>",
    "[s],[V]",
    "{a},{b}",
    "data_x,data_y",
    "root,LASF",
    "ncols nrows\na,b",
    "solid,liquid",
    "##TITLE=run\na,b",
    '{"rate": 5}\na,b',
    "<html><pre>\na,b",
  ]) {
    assertPoints(read(`${header}\n1,2.5\n3,4.5\n6,7.5\n`, { fileName: "a.spc" }), [1, 3, 6], [2.5, 4.5, 7.5]);
  }
});

const spectrum = (data, count = 10) =>
  `##TITLE=a\n##JCAMP-DX=4.24\n##X_FACTOR=2\n##YFACTOR=0.5 $$ half\n##FIRSTX=40\n##LASTX=22\n##NPOINTS=${count}
##XYDATA=(X++(Y..Y))\n${data}\n##END=\n`;

test("every packing of JCAMP-DX gives the same spectrum", () => {
  const x = Array.from({ length: 10 }, (_, index) => 40 - 2 * index);
  const y = [10, 20, 30, 40, 52, 52, 52, 0, -13, -13].map((value) => value / 2);
  for (const data of [
    "20 10 20 30 4.0E+01 5.2E1\n15, 52, 52, 0, -13, -13",
    "20+10+20+30+40+52\n15+52+52+0-13-13",
    "20A0B0C0D0E2 $$ note\n15E2E2@a3a3",
    "20A0B0C0D0E2U\n13@a3T",
    "20A0J0J0J0J2\n16E2%%n2j3%\n11a3",
    "20A0J0U\n17D0J2%T\n14E2n2j3%\n11a3",
    "20A0J0UJ2\n16E2Un2\n13@j3%",
  ]) {
    assert.deepEqual(codes(assertPoints(read(spectrum(data)), x, y)), [], data);
  }
});

test("JCAMP-DX's checks and limits hold", () => {
  refused(spectrum("20A0J0U\n17D1J2%T\n14E2n2j3%"), /line 10: the JCAMP-DX check of y fails/);
  refused(spectrum("20 1 2 3\n14 1 2 3 4"), /7 of 10 points/);
  refused(spectrum("20A0s99999999999999999999"), /points/);
  assert.deepEqual(codes(read(spectrum("20 1 2 3"))), ["guess"]);
  assert.deepEqual(codes(read(spectrum("20 1 2 3 4 5\n90 1 2 3 4 5"))), ["guess"]);
  assertPoints(read(spectrum("20 2 ? 6", 3)), [40, 22], [1, 3]);
});

test("JCAMP-DX's blocks and pages are chosen, never joined", () => {
  const linked = `##TITLE=all\n##TITLE=peaks\n##PEAK TABLE=(XYW..XYW)\n1,2,9; 3,4,9\n##END=
##TITLE=full\n##XFACTOR=10\n##XYPOINTS=(XY..XY)\n1,5 2,6\n##END=\n##END=`;
  assert.deepEqual(codes(assertPoints(read(linked), [10, 20], [5, 6])), ["several-blocks"]);
  assertPoints(read(linked, { sheet: "peaks" }), [1, 3], [2, 4]);
  const paged = `##TITLE=a\n##NTUPLES=NMR FID\n##VAR_NAME=TIME,RE,IM\n##SYMBOL=X,R,I\n##VAR_DIM=3,3,3\n##UNITS=S,,
##FIRST=0,2,12\n##LAST=1,6,18\n##FACTOR=0.5,2,3\n##PAGE=N=1\n##DATA TABLE=(X++(R..R)), XYDATA\n0ABC
##PAGE=N=2\n##DATA TABLE=(X++(I..I)), XYDATA\n0DJT\n##END NTUPLES=NMR FID\n##END=`;
  assert.deepEqual(assertPoints(read(paged), [0, 0.5, 1], [2, 4, 6]).names, ["TIME (S)", "RE"]);
  assertPoints(read(paged, { sheet: 1 }), [0, 0.5, 1], [12, 15, 18]);
});

test("an ESRI grid has north at the top and heights at the cells' centres", () => {
  const corner = "NCOLS 2\nNROWS 2\nXLLCORNER 10\nYLLCORNER 20\nCELLSIZE 2\n";
  assertPoints(read(`${corner}1 -9999 3,5\n4`), [11, 11, 13], [23, 21, 21], [1, 3.5, 4]);
  const centre = "ncols 2\nnrows 2\nxllcenter 10\nyllcenter 20\ndx 2\ndy 3\nNODATA_value 0\n1 2\n0 4";
  assertPoints(read(centre), [10, 12, 12], [23, 23, 20], [1, 2, 4]);
  refused(`${corner}1 2 3`, /promises 4 cells, but 3/);
  assert.throws(() => read(corner.replaceAll("S 2", "S 70000")), { code: "limit" });
});

test("JSON gives the same table in each of its shapes", () => {
  const t = [0.5, 1.234, 4];
  const h = [7, -2e-9, 9];
  const rows = t.map((time, index) => [time, h[index]]);
  const records = rows.map(([t, h], index) => (index ? { h, t } : { t, h }));
  for (const text of [
    json(records),
    json(rows),
    json([["t", "h"], ...rows]),
    json({ unit: "m", t, h }),
    json({ status: 200, result: { data: records } }),
    json({ columns: ["t", "h"], index: [0, 1, 2], data: rows }),
    json(Object.fromEntries(rows.map(([t, h]) => [t.toFixed(4), { h }]))),
    records.map((record) => json(record)).join("\n"),
    json([...records, { t: 5, h: "gap" }]).replace('"gap"', "NaN"),
  ]) {
    assertPoints(read(text), t, h);
  }
  assertPoints(read(json({ t: { ...t }, h: { ...h } }), { x: "t", y: "h" }), t, h);
  assertPoints(read(json(rows.map(([t, h]) => ({ t, at: { h } }))), { x: "at.h", y: "t" }), h, t);
  assertPoints(read(json({ a: rows, b: [...rows, [5, 6]] }), { sheet: "a" }), t, h);
  assertPoints(read("[[1, 2, 4, 5, 7], [3, 1, 4, 1, 5]]"), [1, 2, 4, 5, 7], [3, 1, 4, 1, 5]);
  refused(json(records).slice(0, -9), /JSON is damaged/);
  refused('{"a": 1}', /no list/);
  refused("[".repeat(1e5) + "]".repeat(1e5), /recursion limit exceeded/);
});

test("GeoJSON and GPX give lines, in metres when asked", () => {
  const line = [
    [179.995, 45, 5],
    [179.995, 45.01, 6],
    [-179.995, 45, 8],
  ];
  const feature = (name, type, coordinates) => ({
    type: "Feature",
    properties: { name },
    geometry: { type, coordinates },
  });
  const ring = [...line, line[0]];
  const map = json({
    type: "FeatureCollection",
    features: [feature("a", "LineString", line), feature("b", "Polygon", [ring])],
  });
  const vertices = line.map(([lon, lat, ele]) => `<trkpt lat="${lat}" lon="${lon}"><ele>${ele}</ele></trkpt>`).join("");
  const gpx = `<?xml version="1.0"?><gpx><wpt lat="1" lon="2"/><trk><name>A &amp; B</name><trkseg>${vertices}</trkseg></trk></gpx>`;
  for (const file of [map, gpx]) {
    const degrees = assertPoints(read(file), [179.995, 179.995, -179.995], [45, 45.01, 45]);
    assert.deepEqual(codes(degrees), ["degrees", "guess", "several-blocks"]);
    // At latitude 45°, a degree is 111,132 m northwards and 78,847 m eastwards.
    const { kind, x, y, z } = read(file, { metres: true });
    assert.ok(Math.hypot(x[1], y[1] - 1111.32) < 0.01 && Math.abs(x[2] - 788.47) < 0.01, `${x} ${y}`);
    assert.deepEqual([kind, ...z], ["curve", 5, 6, 8]);
  }
  assert.equal(read(map, { sheet: "b" }).closed, true);
  assert.equal(read(gpx, { sheet: "A & B" }).x.length, 3);
  refused(gpx.slice(0, -6), /cut short/);
  refused(json({ type: "LineString", coordinates: [[1]] }), /not a GeoJSON position/);
});

test("STL's corners are welded, in text and in binary", () => {
  const triangles = [
    [0, 0, 1, 1, 0, 2, 0, 1, 3],
    [1, -0, 2, 1, 1, 4, 0, 1, 3],
  ];
  const vertices = (corners) => [0, 3, 6].map((at) => `vertex ${corners.slice(at, at + 3).join(" ")}\n`).join("");
  const facets = triangles.map((corners) => `facet normal 0 0 1\nouter loop\n${vertices(corners)}endloop\nendfacet\n`);
  const text = `solid a\n${facets.join("")}endsolid a\n`;
  const records = triangles.flatMap((corners) => [
    Buffer.from(Float32Array.of(0, 0, 1, ...corners).buffer),
    Buffer.alloc(2),
  ]);
  const binary = Buffer.concat([Buffer.from("solid a".padEnd(80)), Buffer.from([2, 0, 0, 0]), ...records]);
  for (const file of [text, binary]) {
    assert.deepEqual([...assertPoints(read(file), [0, 1, 0, 1], [0, 0, 1, 1], [1, 2, 3, 4]).faces], [0, 1, 2, 1, 3, 2]);
    refused(file.slice(0, -12), /cut short|promises 2 triangles/, { fileName: "a.stl" });
  }
});

test("a workbook's times of day run on past midnight, in either order", () => {
  const styles = '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="21"/></cellXfs></styleSheet>';
  for (const hours of [
    [18, 21, 24, 27],
    [27, 24, 21, 18],
  ]) {
    const rows = hours.map((hour) => `<row><c s="1"><v>${hour / 24}</v></c><c><v>${hour}</v></c></row>`);
    assertPoints(
      read(workbook(rows.join(""), { "xl/styles.xml": styles })),
      hours.map((hour) => 3600 * hour),
      hours,
    );
  }
});

const odsCell = (value, repeats = 1, key = "value") =>
  `<table:table-cell office:${key}="${value}" table:number-columns-repeated="${repeats}"/>`;
const odsRow = (cells, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}">${cells}</table:table-row>`;
const ods = (...sheets) =>
  zip({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml": "<manifest/>",
    "content.xml": `<a>${sheets.map((rows, at) => `<table:table table:name="s${at}">${rows}</table:table>`).join("")}</a>`,
  });

test("an .ods workbook gives its values and times, with repeats written out", () => {
  const styled = odsRow('<table:table-cell table:number-columns-repeated="16384"/>', 1_000_000);
  const numbers = odsRow(odsCell(1.234, 2)) + odsRow(odsCell(2) + odsCell(5), 2) + styled;
  const times = [23, 24, 25].map((hour) => odsRow(odsCell(`PT${hour}H30M00S`, 1, "time-value") + odsCell(hour)));
  const file = ods(odsRow(odsCell(7)), numbers, times.join(""));
  assert.ok(codes(assertPoints(read(file), [1.234, 2, 2], [1.234, 5, 5])).includes("several-sheets"));
  assertPoints(read(file, { sheet: "s2" }), [84_600, 88_200, 91_800], [23, 24, 25]);
});

test("an .ods workbook's repeats count towards the limits", () => {
  for (const file of [
    ods(odsRow(odsCell(1, 16_000), 6000)),
    ods(odsRow(odsCell(1, 16_000)) + odsRow("", 6000) + odsRow(odsCell(1))),
    ods(...Array(50).fill(odsRow(odsCell(1, 2), 1_000_000))),
    ods(odsRow(odsCell("a".repeat(1e6), 16_000, "string-value"))),
  ]) {
    assert.throws(() => read(file), { code: "limit" });
  }
});

test("JSON is read within a fence or under a comment, and keys that seem swapped are a doubt", () => {
  const [t, level] = [
    [0, 1, 2, 3, 4, 5],
    [4, 7, 5, 9, 1, 2],
  ];
  const text = json({ t, level });
  for (const wrapped of [text, `\`\`\`json\n${text}\n\`\`\`\n`, `// run 4\n// 2 of 3\n${text}`]) {
    assert.deepEqual([[...read(wrapped).x], [...read(wrapped).y], read(wrapped).doubts], [t, level, []]);
  }
  assert.match(read(json({ level, t })).doubts[0], /only "t" is in order/);
  assert.deepEqual(read(json({ level, t }), { x: "t" }).doubts, []);
  refused("[{}, {}, {}]", /holds no list/);
});

test("only JSON that says so is a scene", () => {
  for (const text of [
    '\uFEFF{ "format": "markerfit-scene", ',
    '{"form',
    json({ a: "a".repeat(999), format: "markerfit-lecture" }),
  ]) {
    assert.ok(isScene(Buffer.from(text)), text);
  }
  const command = fileURLToPath(new URL("../../pkg/cli/main.js", import.meta.url));
  const x = Array.from({ length: 20 }, (_, index) => index / 2);
  const input = json({ format: "columns", x, y: x.map(Math.sin) });
  const { status, stderr } = spawnSync(process.execPath, [command, "fit", "-"], { input, encoding: "utf8" });
  assert.equal(status, 0, stderr);
});

test("a seed that is cut or has a byte changed is read or refused, and never traps", () => {
  const folder = new URL("../../fuzz/seeds/file/", import.meta.url);
  for (const name of readdirSync(folder).filter((name) =>
    /\.(jdx|asc|json|geojson|gpx|stl|gz|las|spe|spec|cnv|xls|msa|geoeas)$/.test(name),
  )) {
    const seed = readFileSync(new URL(name, folder));
    assert.ok(read(seed).x.length > 0, name);
    for (let at = 0; at < seed.length; at++) {
      for (const bytes of [seed.subarray(0, at), ...[...Buffer.from('\n9"[,é')].map((byte) => seed.with(at, byte))]) {
        try {
          const { x, y } = read(bytes);
          assert.ok(x.length === y.length && [...x, ...y].every(Number.isFinite), `${name} at ${at}`);
        } catch (error) {
          if (error instanceof assert.AssertionError || typeof error.code !== "string") throw error;
        }
      }
    }
  }
});
