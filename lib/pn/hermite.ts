// Interpolation from an inspiral's nodes to a waveform's evenly spaced samples.

/**
 * Writes the Hermite interpolant of (x, y, slope) at origin + k step, for k from `first` on. With `bend`, the second
 * derivative, it is quintic, except where that is far from the cubic's: beside a singular end.
 */
export function fill(
  out: Float64Array,
  first: number,
  origin: number,
  step: number,
  [x, y, slope, bend]: Float64Array[],
): void {
  for (let j = 0, k = first; j < x.length - 1; j++) {
    const h = x[j + 1] - x[j];
    const secant = (y[j + 1] - y[j]) / h;
    const c0 = y[j];
    const c1 = slope[j];
    let c2 = (3 * secant - 2 * c1 - slope[j + 1]) / h;
    let c3 = (c1 + slope[j + 1] - 2 * secant) / (h * h);
    const offset = origin - x[j];
    const end = j === x.length - 2 ? out.length : Math.min(out.length, Math.ceil((x[j + 1] - origin) / step));
    const left = bend ? bend[j] / 2 - c2 : Infinity;
    const right = bend ? bend[j + 1] / 2 - c2 - 3 * c3 * h : Infinity;
    if (Math.abs(left) + Math.abs(right) < 0.1 * Math.abs(c2)) {
      // Adds d² (1 - d/h)² (left + (right - left) d/h).
      c2 += left;
      c3 += (right - 3 * left) / h;
      const c4 = (3 * left - 2 * right) / (h * h);
      const c5 = (right - left) / (h * h * h);
      for (; k < end; k++) {
        const d = offset + k * step;
        out[k] = c0 + d * (c1 + d * (c2 + d * (c3 + d * (c4 + d * c5))));
      }
    }
    for (; k < end; k++) {
      const d = offset + k * step;
      out[k] = c0 + d * (c1 + d * (c2 + d * c3));
    }
  }
}

/** Slopes from the parabola through each point and its neighbours, held to three times the secants so that none overshoots. */
export function slopes(x: Float64Array, y: Float64Array): Float64Array {
  const secant = (j: number): number => (y[j + 1] - y[j]) / (x[j + 1] - x[j]);
  if (x.length === 2) return x.map(() => secant(0));
  return x.map((at, k) => {
    const j = Math.max(0, Math.min(x.length - 3, k - 1));
    const [left, right] = [secant(j), secant(j + 1)];
    const slope = left + ((right - left) * (2 * at - x[j] - x[j + 1])) / (x[j + 2] - x[j]);
    return Math.sign(slope) * Math.min(Math.abs(slope), 3 * Math.abs(left), 3 * Math.abs(right));
  });
}
