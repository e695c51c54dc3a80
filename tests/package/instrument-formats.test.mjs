// Well logs, spectra in sections and synchrotrons' scans, made here from known values.
import assert from "node:assert/strict";
import { test } from "node:test";
import { init, readPoints } from "markerfit";

await init();

const read = (text, options) => readPoints(Buffer.from(text), options);
const columns = ({ x, y }) => [[...x], [...y]];
const range = (count) => Array.from({ length: count }, (_, index) => index);

const CURVES = ["DEPT.M : 1 60 520 32", "GR  .GAPI 45 350 01 : 2", "Cond..MS/M : 3", "RHOB.K/M3 : 4", "NPHI. : 5"];
const log = (settings, data) =>
  `# Made up\n~VERSION\n${settings}\n~WELL\nNULL   .   -111.5 : none\n~CURVE\n${CURVES.join("\n")}\n~PARAMETER\nBS.MM 200 : 7\n~A DEPTH A B\n${data}\n`;
const ROWS = range(4).map((row) => [90 - row / 4, row === 1 ? "-111.500" : 3 * row, 7 + row, 2 - row, row * row]);

test("a well log is read from its data alone, wrapped or not, and however its values are parted", () => {
  const wrapped = ([depth, ...rest]) => `${depth}\n ${rest.slice(0, 3).join(" ")}\n ${rest[3]}`;
  for (const text of [
    log("WRAP. NO :", ROWS.map((row) => row.join("  ")).join("\n")),
    log("WRAP. NO :", ROWS.join("\n")),
    log("DLM . TAB :", ROWS.map((row) => row.join("\t")).join("\n")),
    log("WRAP.  YES : several lines a step", ROWS.map(wrapped).join("\n")),
  ]) {
    assert.deepEqual(columns(read(text)).flat(), [90, 89.5, 89.25, 0, 6, 9], text);
    assert.deepEqual(read(text).names, ["DEPT (M)", "GR (GAPI)"]);
    const chosen = read(text, { y: "cond." });
    assert.deepEqual([chosen.names[1], [...chosen.y], chosen.doubts], ["Cond. (MS/M)", [7, 8, 9, 10], []]);
  }
  assert.throws(() => read(log("WRAP. NO :", "")), /no data under ~A/);
  assert.throws(() => read(log("WRAP. YES :", "1\n2 3 4\n2\n2 3 4 5\n3\n2 3 4 5\n4 5 6")), /line \d+: the wrapped/);
});

test("of a well log's several tables, the log is read and the others can be chosen", () => {
  const text =
    "~Version\nDLM. COMMA :\n~Core_Definition\nTOP.M :\nPOR.% :\n~Core_Data | Core_Definition\n1,5\n2,6\n" +
    "~Log_Definition\nT.S :\nP.PA :\n~Log_Data | Log_Definition\n0,1\n1,3\n";
  assert.deepEqual([read(text).names, ...columns(read(text)).flat()], [["T (S)", "P (PA)"], 0, 1, 1, 3]);
  assert.match(read(text).doubts[0], /2 blocks/);
  assert.deepEqual(read(text, { sheet: "core_data" }).names, ["TOP (M)", "POR (%)"]);
});

test("an SPE spectrum gives its counts by channel, without the sections around them", () => {
  const counts = range(40).map((channel) => (channel * 37) % 101);
  const spectrum = (channels) =>
    `$SPEC_ID:\nSource 3\n$MEAS_TIM:\n300 310\n$DATA:\n${channels}\n${counts.join("\n")}\n$ROI:\n0\n$ENER_FIT:\n0 0.5\n`;
  assert.deepEqual(columns(read(spectrum("100 139"))), [range(40).map((index) => 100 + index), counts]);
  assert.deepEqual(read(spectrum("100 139")).doubts, []);
  assert.match(read(spectrum("0 1023")).doubts[0], /0 to 1023, but 40/);
});

test("SPEC's scans stay apart, though one goes on where the last ended", () => {
  const scan = (number) => {
    const rows = range(5).map((row) => `@A 9 9 9 9\\\n 8 8 8 8\n${5 * number + row} ${row} ${row + 1} ${number * row}`);
    return `#S ${number}  ascan  tth\n#P0 1 2 3 4\n#N 4\n#L Two Theta  Epoch  W  Detector\n${rows.join("\n")}\n\n`;
  };
  const text = `#F run\n#E 1700000000\n\n#S 0 aborted\n${scan(1)}${scan(2)}`;
  const first = read(text);
  assert.deepEqual(columns(first), [[5, 6, 7, 8, 9], range(5)]);
  assert.deepEqual([first.names, first.weights, first.doubts.length], [["Two Theta", "Detector"], undefined, 2]);
  const second = read(text, { sheet: "2 ascan tth", y: "Detector" });
  assert.deepEqual([[...second.y], second.doubts], [[0, 2, 4, 6, 8], []]);
});

test("an EMSA spectrum gives the same points as pairs and as y alone", () => {
  const y = range(12).map((channel) => 50 + ((channel * 7) % 5));
  const x = range(12).map((channel) => -20 + 2.5 * channel);
  const spectrum = (kind, data, count = 12) =>
    `#FORMAT : EMSA/MAS Spectral Data File\n#NPOINTS : ${count}.\n#XLABEL : Loss\n#XUNITS : eV\n#DATATYPE : ${kind}\n` +
    `#XPERCHAN : 2.5\n#CHOFFSET : 8\n#OFFSET -eV: -20\n#SPECTRUM : Starts here\n${data}\n#ENDOFDATA :\n`;
  const inFives = y.map((value, channel) => `${value},${channel % 5 === 4 ? "\n" : " "}`).join("");
  const inPairs = y.map((value, channel) => `${x[channel]}, ${value}`).join("\n");
  for (const points of [read(spectrum("Y", inFives)), read(spectrum("XY", inPairs))]) {
    assert.deepEqual([columns(points), points.names[0], points.doubts], [[x, y], "Loss (eV)", []]);
  }
  assert.match(read(spectrum("Y", inFives, 80)).doubts[0], /counts 80 points/);
});

test("a Geo-EAS table has its names, and its count of columns is no point", () => {
  const one = read("Survey\n1\nThickness\n4.5\n6\n5\n");
  assert.deepEqual([one.names[1], [...one.y]], ["Thickness", [4.5, 6, 5]]);
  const two = read("Survey\n2 3 1 1\nDepth below datum\nPorosity\n1 0.5\n2 0.25\n4 0.75\n");
  assert.deepEqual(
    [two.names, [...two.x]],
    [
      ["Depth below datum", "Porosity"],
      [1, 2, 4],
    ],
  );
  assert.deepEqual([...read("count\n1\nNA\n3\n4\n").y], [1, 3, 4]);
});
