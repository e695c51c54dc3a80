// Tables as instruments and programs lay them out, made here from known values.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { before, test } from "node:test";
import { fit, init, readPoints } from "markerfit";

// As a bare callback, which hands it the test's context.
before(init);

const range = (count) => Array.from({ length: count }, (_, index) => index);
const wave = (index) => Number(Math.sin(index / 3).toFixed(3)) + 0;
const other = (index) => Number((2 + Math.cos(index / 2)).toFixed(3));
const lines = (count, row) => range(count).map(row).join("\n");
const read = (text, options) => readPoints(new TextEncoder().encode(text), options);
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

function assertSeries(points, count, x, y = wave) {
  assert.equal(points.kind, "function");
  assert.deepEqual([...points.y], range(count).map(y));
  for (const index of range(count)) assert.ok(Math.abs(points.x[index] - x(index)) <= 1e-12 * (1 + Math.abs(x(index))));
}

test("an ordinary table has no doubt, whatever interrupts it, and its reading still spreads into a call", () => {
  const rows = (from, count) => lines(count, (row) => `${from + row},${wave(from + row)}`);
  for (const gap of ["\n", "\n\n", "\n\n\n", "\n# shift change\n", "\nt,level\n", "\nsensor,error\n"]) {
    const points = read(`t,level\n${rows(0, 20)}${gap}${rows(20, 20)}\n`);
    assertSeries(points, 40, (row) => row);
    assert.deepEqual(points.doubts, [], gap);
    const { notes, names, xIsTime, ...problem } = points;
    assert.equal(fit(problem).errors.length, 40);
  }
  const scattered = lines(600, (row) => `${Math.sin(row * row)},${row}${row % 3 === 2 ? "\n" : ""}`);
  assert.deepEqual([read(scattered).x.length, read(scattered).doubts], [600, []]);
  const grid = lines(6, (i) => `${lines(5, (j) => `${i} ${j} ${wave(i + j)}`)}\n`);
  assert.deepEqual([read(grid).kind, read(grid).x.length, read(grid).doubts], ["surface", 30, []]);
  const outline = (from) =>
    lines(20, (row) => [Math.cos, Math.sin].map((f) => f(((from + row) * Math.PI) / 20)).join(" "));
  assert.equal(read(`${outline(0)}\n\n${outline(20)}`).x.length, 40);
});

test("settings beside the samples are passed over, on either side", () => {
  const settings = ["Points,2500", "Probe,10", ",", "Coupling,DC", "Offset,0.25", "Model,XY 100"];
  const sample = (row) => `${row / 500},${wave(row)}`;
  for (const join of [(a, b) => `${a},,${b},`, (a, b) => `${b},,${a}`]) {
    const points = read(lines(2500, (row) => join(settings[row] ?? ",", sample(row))));
    assertSeries(points, 2500, (row) => row / 500);
    assert.deepEqual(points.doubts, []);
  }
  const alone = ["Sample Interval,0.5", "Gain,2"];
  assertSeries(read(lines(30, (row) => `${alone[row] ?? ","},,${wave(row)}`)), 30, (row) => row / 2);
});

test("a start and an increment stand for x, unless a column does", () => {
  const counted = read(
    `X,CH1,Start,Increment,\nSequence,Volt,-6e-3,2e-5\n${lines(50, (row) => `${row + 4},${wave(row)},`)}`,
  );
  assertSeries(counted, 50, (row) => -6e-3 + 2e-5 * (row + 4));
  assert.deepEqual([counted.names[1], counted.doubts], ["CH1 (Volt)", []]);
  assertSeries(read(`# dt = 0.125\n# t0: 3\n${lines(30, wave)}`), 30, (row) => 3 + row / 8);
  const ramp = `X0\t1,5\nDelta_X\t0,5\n***End_of_Header***\nX_Value\tRamp\tComment\n${lines(9, (row) => `\t${3 * row},25`)}`;
  assertSeries(
    read(ramp),
    9,
    (row) => 1.5 + row / 2,
    (row) => 3 * row + 0.25,
  );
  assertSeries(
    read(`Sample Interval,9\nTIME,CH1\n${lines(30, (row) => `${row / 4},${wave(row)}`)}`),
    30,
    (row) => row / 4,
  );
  assertSeries(read(`# dt = 2 ms\n${lines(30, wave)}`), 30, (row) => row + 1);
});

test("names come from several header rows, from Grace's labels, and from a well log's curves", () => {
  const logger = read(
    `TIMESTAMP,RECORD,Wind,Batt\nTS,RN,knots,V\n,,Max,Min\n${lines(9, (row) => `2025-01-0${row + 1},${900 + row},${wave(row)},12.5`)}`,
  );
  assertSeries(logger, 9, (row) => Date.UTC(2025, 0, row + 1) / 1000);
  assert.deepEqual([logger.names[1], logger.doubts], ["Wind (knots)", []]);

  const head = '@ title "Run 4"\n@ xaxis  label "Time (ps)"\n@ yaxis  label "(kJ/mol)"\n@ view 0.1, 0.1, 0.7, 0.8\n';
  const grace = `${head}@ legend 0.7, 0.8\n@ s0 legend "Bond energy"\n@ s1 legend "Angle"\n${lines(12, (row) => `${row} ${wave(row)} ${other(row)}`)}`;
  assert.deepEqual(read(grace).names, ["Time (ps)", "Bond energy (kJ/mol)"]);
  assertSeries(read(grace, { y: "Angle" }), 12, (row) => row, other);

  const log = read(
    `~Version\n VERS. 2.0 : LAS\n~Well\n NULL.  -999.25 : none\n~Curve\n#MNEM.UNIT\n DEPT .FT : depth\n RHOB .G/C3 : density\n~A\n${lines(13, (row) => `${100 + row} ${row === 12 ? "-999.2500" : wave(row)}`)}`,
  );
  assertSeries(log, 12, (row) => 100 + row);
  assert.deepEqual([log.names, log.doubts], [["DEPT (FT)", "RHOB (G/C3)"], []]);
});

test("blocks are never joined: the first is read, with a doubt, and another can be chosen", () => {
  const [first, second] = [wave, other].map((f) => lines(15, (row) => `${row} ${f(row)}`));
  for (const gap of ["\n\n", "\n\n\n", "\n&\n", "\n# run 2\n", "\nt v\n"]) {
    const text = `t v\n${first}${gap}${second}\n`;
    assertSeries(read(text), 15, (row) => row);
    assert.match(read(text).doubts[0], /2 blocks/, gap);
    const chosen = read(text, { sheet: 1 });
    assertSeries(chosen, 15, (row) => row, other);
    assert.deepEqual([chosen.names, chosen.doubts], [["t", "v"], []]);
  }
  const unlike = `t,v\n${first.replaceAll(" ", ",")}\nImpedance\nhz,re,im\n${lines(40, (row) => `${50 + row},${other(row)},${wave(row)}`)}`;
  assertSeries(read(unlike), 15, (row) => row);
  assertSeries(read(unlike, { x: "hz", y: "im" }), 40, (row) => 50 + row);
  assert.throws(() => read(unlike, { sheet: 2 }), { code: "invalid-option" });
});

test("counters and constants are no coordinates, and channels over a rising column are no space curve", () => {
  const idle = read(`Scan,Channel,Depth,Load\n${lines(20, (row) => `${301 + row},7,${row * row},${wave(row)}`)}`);
  assertSeries(idle, 20, (row) => row * row);
  assert.deepEqual(idle.doubts, []);
  const channels = read(lines(40, (row) => `${row / 10} ${wave(row)} ${other(row)}`));
  assertSeries(channels, 40, (row) => row / 10);
  assert.equal(channels.doubts.length, 1);
  assert.equal(read(lines(40, (row) => `${row >> 1} ${row % 2} ${wave(row)}`)).z.length, 40);
  assertSeries(
    read(lines(9, (row) => `${row},4`)),
    9,
    (row) => row,
    () => 4,
  );
});

test("an instrument's overflow is no value, and times of day go on past midnight", () => {
  assertSeries(read(`${lines(9, (row) => `${row},${wave(row)}`)}\n9,9.9E+37\n10,-3.40282347e+38`), 9, (row) => row);
  const night = read(`time,v\n${lines(30, (row) => `${(20 + 2 * row) % 24}:15,${wave(row)}`)}`);
  assertSeries(night, 30, (row) => 3600 * (20.25 + 2 * row));
});

test("a table under other names is another, and one under a long header is joined with a doubt", () => {
  const rows = (from) => lines(12, (row) => `${from + row} ${wave(row)} ${other(row)}`);
  const renamed = read(`# theta up down\n${rows(0)}\n\n# chi up down\n${rows(50)}`);
  assertSeries(renamed, 12, (row) => row);
  assert.match(renamed.doubts[0], /2 blocks/);
  const gappy = lines(30, (row) => (row > 9 && row < 18 ? "north,NA,NA" : `north,${row},${wave(row)}`));
  assert.deepEqual(read(`site,t,v\n${gappy}`).doubts, []);
  const restarted = read(`t up down\n${rows(0)}\n${"# restarted\n".repeat(6)}${rows(12)}`, { x: "t", y: "up" });
  assert.deepEqual([restarted.x.length, restarted.doubts.length, codes(restarted)], [24, 1, ["joined-blocks"]]);
});

test("names may be numbered above the table, and a unit is given only where it is known", () => {
  const rows = lines(12, (row) => `${row} ${row === 11 ? "-9.990e-29" : wave(row)}`);
  const cast = read(`# name 0 = depth [m]\n# name 1 = heat [C]\n# bad_flag = -9.990e-29\n*END*\n${rows}`);
  assertSeries(cast, 11, (row) => row);
  assert.deepEqual(cast.names, ["depth [m]", "heat [C]"]);
  const listed = `# Column 1: time in s\n# Column 2: up\n# Column 3: down\n`;
  const three = lines(9, (row) => `${row} ${wave(row)} ${other(row)}`);
  assert.deepEqual(read(listed + three).names, ["time in s", "up"]);
  assertSeries(read(`${listed}# t a b\n${three}`, { x: "t", y: "b" }), 9, (row) => row, other);
  const mixed = '@ xaxis label "t"\n@ yaxis label "(kJ/mol), (K)"\n@ s0 legend "Bond"\n@ s1 legend "Heat"\n';
  assert.deepEqual(read(mixed + lines(9, (row) => `${row} ${wave(row)} ${other(row)}`)).names, ["t", "Bond"]);
  const scope = `,CH1,CH2\nSecond,Volt,Volt\n${lines(9, (row) => `${row / 8},${wave(row)},${other(row)}`)}`;
  assertSeries(read(scope, { y: "CH2" }), 9, (row) => row / 8, other);
  assert.deepEqual(read(`#L r(A)  G(r)\n${lines(9, (row) => `${row} ${wave(row)}`)}`).names, ["r(A)", "G(r)"]);
});

test("a date that is spread over columns is put together, unless the columns are chosen", () => {
  const monthly = `Year,Month,level\n${lines(30, (row) => `${2020 + Math.floor(row / 12)},${(row % 12) + 1},${wave(row)}`)}`;
  for (const options of [{}, { x: "date" }, { x: 3, y: 2 }]) {
    const points = read(monthly, options);
    assertSeries(points, 30, (row) => Date.UTC(2020, row) / 1000);
    assert.deepEqual([points.xIsTime, points.doubts], [true, []]);
  }
  assertSeries(read(monthly, { x: "year", y: "level" }), 30, (row) => 2020 + Math.floor(row / 12));
  assert.deepEqual([...read(monthly.replace("2020,1,", "2020,,")).x].slice(0, 1), [Date.UTC(2020, 1) / 1000]);
  const hourly = `YYYY MO DD HR MINUTE wind\n${lines(24, (row) => `2024 2 29 ${row + 1} 0 ${wave(row)}`)}`;
  assertSeries(read(hourly), 24, (row) => Date.UTC(2024, 1, 29, row + 1) / 1000);
  const oneDay = `date,time,v\n${lines(9, (row) => `2024-03-05,1${row}:30,${wave(row)}`)}`;
  assertSeries(read(oneDay), 9, (row) => Date.UTC(2024, 2, 5, 10 + row, 30) / 1000);
});

test("a sweep is a function though it is uneven and its ranges overlap, and a grid with further columns is a surface", () => {
  const site = (row) => 1.02 ** (row < 60 ? row : row - 4.5);
  const rows = lines(120, (row) => `${site(row)} ${wave(row / 4)} ${other(row)}`);
  for (const text of [rows, `q I spread\n${rows}`]) {
    assertSeries(read(text), 120, site, (row) => wave(row / 4));
    assert.equal(read(text).doubts.length, 1);
  }
  const survey = read(
    `easting,northing,height\n${lines(120, (row) => `${site(row)},${Math.sin(row * row)},${wave(row)}`)}`,
  );
  assert.deepEqual([survey.kind, survey.doubts], ["surface", []]);
  const helix = read(lines(120, (row) => `${Math.cos(row / 9)} ${Math.sin(row / 9)} ${row}`));
  assert.deepEqual([helix.kind, helix.z.length, helix.doubts], ["curve", 120, []]);
  const field = read(lines(100, (row) => `${(row % 10) / 2} ${Math.floor(row / 10)} ${wave(row)} ${100 + row}`));
  assert.deepEqual([field.kind, [...field.z], field.doubts.length], ["surface", range(100).map(wave), 1]);
});

test("many channels of unlike size are no matrix, and named quantities are a space curve only with a doubt", () => {
  const channel = (row, number) => (2 + wave(row + number)) * 100 ** (number % 3);
  const logged = read(lines(60, (row) => [row / 4, ...range(20).map((number) => channel(row, number))].join(" ")));
  assertSeries(
    logged,
    60,
    (row) => row / 4,
    (row) => channel(row, 0),
  );
  const peak = (row, column) => Math.exp(-((column - 9) ** 2) - row / 30);
  assert.equal(
    read(
      lines(60, (row) =>
        range(20)
          .map((column) => peak(row, column))
          .join(" "),
      ),
    ).z.length,
    1200,
  );

  const loop = lines(60, (row) => `${Math.cos(row / 9)},${Math.sin(row / 9)},${row}`);
  assert.deepEqual(codes(read(`voltage,current,heat\n${loop}`)), ["third-column"]);
  for (const names of ["easting,northing,height", "pos_x,pos_y,pos_z", "a,b,c"]) {
    assert.deepEqual(read(`${names}\n${loop}`).doubts, [], names);
  }
});

test("a layout that is not understood leaves a doubt", () => {
  const doubted = (text, code) => {
    const points = read(text);
    assert.ok(codes(points).includes(code), `${code}: ${codes(points)}`);
    assert.ok(points.doubts.includes(points.diagnostics.find((note) => note.code === code).message));
  };
  doubted(`20 2\n${lines(20, (row) => `${row + 0.5} ${other(row)}`)}`, "odd-first-row");
  doubted(
    lines(30, (row) => (row % 2 ? `${row} ${wave(row)} 1 2 3 4 5` : `${row} ${wave(row)}`)),
    "unused-numbers",
  );
  doubted(
    lines(60, (row) => (row % 2 ? "VERTEX" : `${row * 10}`)),
    "unused-numbers",
  );
  doubted(`Counts\n${lines(99, wave)}\nRegions\n0\nGain\n0.5`, "unused-numbers");
  const patches = lines(90, (row) => {
    const patch = Math.floor(row / 10);
    const column = Math.floor(patch / 3) % 2 ? 2 - (patch % 3) : patch % 3;
    return `${3 * column + Math.sin(row * row)} ${3 * Math.floor(patch / 3) + Math.cos(row ** 3)} ${wave(row)}`;
  });
  doubted(patches, "guessed-kind");
});

test("the command warns of a doubt", () => {
  const input = `${lines(9, (row) => `${row},${wave(row)}`)}\n\n${lines(9, (row) => `${row},${other(row)}`)}\n`;
  const { stderr, status } = spawnSync(process.execPath, ["pkg/cli/main.js", "fit", "-"], { input, encoding: "utf8" });
  assert.equal(status, 0);
  assert.match(stderr, /^markerfit: warning: The file holds 2 blocks/m);
});
