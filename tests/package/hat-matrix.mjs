// A function's band and cross-validation, against the hat matrix found by moving one value at a time.
import assert from "node:assert/strict";
import { confidenceBand, fit } from "markerfit";

function measured(problem, lambda) {
  const { fitted, errors } = fit({ ...problem, lambda });
  const moved = (point) => fit({ ...problem, lambda, y: problem.y.with(point, problem.y[point] + 1) }).fitted.y[point];
  const leverages = problem.y.map((_, point) => moved(point) - fitted.y[point]);
  const trace = leverages.reduce((sum, leverage) => sum + leverage);
  const [squares, left] = [errors.reduce((sum, error) => sum + error ** 2, 0), errors.length - trace];
  return { leverages, trace, sigma: Math.sqrt(squares / left), score: squares / left ** 2 };
}

export function assertHatMatrix(problem) {
  const { lambda } = fit({ ...problem, lambda: "gcv" });
  const { leverages, trace, sigma, score } = measured(problem, lambda);
  for (const factor of [0.01, 0.7, 1.4, 100]) assert.ok(score <= measured(problem, factor * lambda).score * (1 + 1e-4));

  const band = confidenceBand({ ...problem, lambda }, { sites: problem.x });
  assert.ok(Math.abs(band.effectiveDofs - trace) < 1e-7 && Math.abs(band.sigma / sigma - 1) < 1e-7);
  // The half width is Student's t times σ times the root of the leverage.
  const squares = leverages.map((_, point) => ((band.upper[point] - band.lower[point]) / 2 / sigma) ** 2);
  const factor = squares.reduce((sum, square) => sum + square) / trace;
  assert.ok(1.96 ** 2 < factor && factor < 2.3 ** 2);
  assert.ok(squares.every((square, point) => Math.abs(square / factor - leverages[point]) < 1e-7));
}
