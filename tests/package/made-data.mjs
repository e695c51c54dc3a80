// Data whose truth is known, the same on every run.

/** Uniform and normal numbers from a seed. */
export function randomFrom(seed) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const shuffled = (list) =>
    list
      .map((item) => [uniform(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { uniform, normal, shuffled };
}

/** Evenly spaced, with both ends. */
export const grid = (count, start = 0, end = 1) =>
  Array.from({ length: count }, (_, index) =>
    index === count - 1 ? end : start + ((end - start) * index) / (count - 1),
  );

/** The largest difference between two lists. */
export const farthest = (a, b) => Math.max(...Array.from(a, (value, index) => Math.abs(value - b[index])));

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
