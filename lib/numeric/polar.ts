// Sine and cosine together, for loops over many samples: a table of the circle and a short series between its points.
const POINTS = 512;
const STEP = (2 * Math.PI) / POINTS;
const COSINES = Float64Array.from({ length: POINTS }, (_, k) => Math.cos(k * STEP));
const SINES = Float64Array.from({ length: POINTS }, (_, k) => Math.sin(k * STEP));

/** Replaces each (modulus, angle) by (re, im), in place. The error is that of rounding the angle. */
export function polarToCartesian(modulus: Float64Array, angle: Float64Array, from = 0, to = modulus.length): void {
  for (let k = from; k < to; k++) {
    const nearest = Math.floor(angle[k] * (1 / STEP) + 0.5);
    const d = angle[k] - nearest * STEP;
    const d2 = d * d;
    const sin = modulus[k] * d * (1 - d2 * (1 / 6 - d2 * (1 / 120)));
    const cos = modulus[k] * (1 - d2 * (1 / 2 - d2 * (1 / 24)));
    const place = nearest & (POINTS - 1);
    modulus[k] = COSINES[place] * cos - SINES[place] * sin;
    angle[k] = SINES[place] * cos + COSINES[place] * sin;
  }
}
