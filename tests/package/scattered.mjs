// Noisy samples of known height fields.

/** `count` random sites of the unit square that pass `where`, with the true heights and noisy ones. */
export function scattered(count, height, deviation, where = () => true) {
  let state = 12345;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const [x, y] = [[], []];
  while (x.length < count) {
    const [u, v] = [random(), random()];
    if (!where(u, v)) continue;
    x.push(u);
    y.push(v);
  }
  const truth = x.map((u, point) => height(u, y[point]));
  return { truth, problem: { kind: "surface", x, y, z: truth.map((value) => value + deviation * normal()) } };
}

export const distance = (a, b) => Math.sqrt(a.reduce((sum, value, at) => sum + (value - b[at]) ** 2, 0) / a.length);
