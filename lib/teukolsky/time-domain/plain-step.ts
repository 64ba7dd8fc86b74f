// One step in plain TypeScript: the reference that the vector step is held to.
//
// The equation is  ψ_τ = (Π - Cτρ ψ_ρ - Cτ ψ + S¹)/Cττ + ∂τ(S²/Cττ),  Π_τ = S⁰ - Cρρ ψ_ρρ - Cρ ψ_ρ - C0 ψ - Λψ.
// It is linear, y′ = Ly + f, so the classical Runge-Kutta step can be nested like Horner's rule,
//   y + h (g₄ + L(y + h/2 (g₃ + L(y + h/3 (g₂ + L(y + h/4 (g₁ + Ly))))))),
// with g₁ = f₀, g₂ = (f₀ + f½)/2, g₃ = (f₀ + 2f½)/3 and g₄ = (f₀ + 4f½ + f₁)/6, and needs no running sum.
// S²/Cττ is never differentiated: each stage adds its change since the step's start.
import { CELL, cellAt, type Layout, type Stepper } from "./layout.js";

function fillGhosts(x: Float64Array, layout: Layout, field: number): void {
  const { rows, points, order, constants } = layout;
  for (let j = 0; j < rows; j++) {
    for (let g = 0; 2 * g < order; g++) {
      for (let part = 0; part < 2; part++) {
        const low = field + cellAt(layout, j, -1 - g) + part;
        const high = field + cellAt(layout, j, points + g) + part;
        x[low] = x[high] = 0;
        for (let k = order + 1; k > 0; k--) {
          x[low] += x[constants + 7 + k] * x[low + k * CELL];
          x[high] += x[constants + 7 + k] * x[high - k * CELL];
        }
      }
    }
  }
}

function stage(x: Float64Array, bands: Uint32Array, layout: Layout, field: number, out: number, h: number): void {
  const { rows, points, pitch, order, state, extra, radial, matrix, angular, constants } = layout;
  const [a2, a3, a4, b2, b3, b4] = x.subarray(constants);
  fillGhosts(x, layout, field);
  for (let j = 0; j < rows; j++) {
    const twist = x[angular + 2 * j];
    const [first, last] = [bands[4 * j + 2], bands[4 * j + 3]];
    for (let i = 0, at = cellAt(layout, j, 0); i < points; i++, at += CELL) {
      const p = field + at;
      let slopeRe = x[p + 4] - x[p - 4] + a2 * (x[p + 8] - x[p - 8]) + a3 * (x[p + 12] - x[p - 12]);
      let slopeIm = x[p + 5] - x[p - 3] + a2 * (x[p + 9] - x[p - 7]) + a3 * (x[p + 13] - x[p - 11]);
      let curveRe = x[p + 4] + x[p - 4] + b2 * (x[p + 8] + x[p - 8]) + b3 * (x[p + 12] + x[p - 12]);
      let curveIm = x[p + 5] + x[p - 3] + b2 * (x[p + 9] + x[p - 7]) + b3 * (x[p + 13] + x[p - 11]);
      if (order > 6) {
        slopeRe += a4 * (x[p + 16] - x[p - 16]);
        slopeIm += a4 * (x[p + 17] - x[p - 15]);
        curveRe += b4 * (x[p + 16] + x[p - 16]);
        curveIm += b4 * (x[p + 17] + x[p - 15]);
      }
      let forceRe = 0;
      let forceIm = 0;
      for (let k = first, q = p + (first - j) * pitch * CELL; k <= last; k++, q += pitch * CELL) {
        const entry = x[matrix + j * rows + k];
        forceRe += entry * x[q];
        forceIm += entry * x[q + 1];
      }
      const re = x[p];
      const im = x[p + 1];
      const c = radial + 16 * i;
      const turn = x[c + 4] + twist;
      const span = h * x[extra + at + 2];
      const rateRe = x[p + 2] + x[c] * slopeRe + x[c + 2] * re - turn * im;
      const rateIm = x[p + 3] + x[c] * slopeIm + x[c + 2] * im + turn * re;
      forceRe =
        forceRe + x[c + 6] * curveRe + x[c + 8] * slopeRe + x[c + 12] * re - (x[c + 10] * slopeIm + x[c + 14] * im);
      forceIm =
        forceIm + x[c + 6] * curveIm + x[c + 8] * slopeIm + x[c + 12] * im + (x[c + 10] * slopeRe + x[c + 14] * re);
      x[out + at] = x[state + at] + span * rateRe;
      x[out + at + 1] = x[state + at + 1] + span * rateIm;
      x[out + at + 2] = x[state + at + 2] + h * forceRe;
      x[out + at + 3] = x[state + at + 3] + h * forceIm;
    }
  }
}

function dissipate(x: Float64Array, layout: Layout, field: number): void {
  const { rows, points, state, constants } = layout;
  const w = x[constants + 7];
  for (let j = 0; j < rows; j++) {
    x.copyWithin(state + cellAt(layout, j, 0), field + cellAt(layout, j, 0), field + cellAt(layout, j, points));
    for (let at = cellAt(layout, j, 4), end = cellAt(layout, j, points - 4); at < end; at++) {
      const p = field + at;
      const near = (1 - 70 * w) * x[p] + 56 * w * (x[p - 4] + x[p + 4]) - 28 * w * (x[p - 8] + x[p + 8]);
      x[state + at] = near + 8 * w * (x[p - 12] + x[p + 12]) - w * (x[p - 16] + x[p + 16]);
    }
  }
}

const slotAt = ({ deposits, rows, width }: Layout, slot: number): number => deposits + slot * (2 + 6 * rows * width);

function deposit(x: Float64Array, layout: Layout, slot: number, first: number, count: number): void {
  const { rows, pulse, extra } = layout;
  let q = slotAt(layout, slot);
  x[q++] = first;
  x[q++] = count;
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < count; i++, q += 6) {
      const d = pulse + 12 * rows + 3 * i;
      const inverse = x[extra + cellAt(layout, j, first + i) + 2];
      for (let part = 0, c = pulse + 12 * j; part < 2; part++, c++) {
        x[q + part] = x[d] * x[c] + x[d + 1] * x[c + 2] + x[d + 2] * x[c + 4];
        x[q + part + 2] = inverse * (x[d] * x[c + 6] + x[d + 1] * x[c + 8]);
        x[q + part + 4] = inverse * (x[d] * x[c + 10]);
      }
    }
  }
}

function drive(x: Float64Array, layout: Layout, field: number, slot: number, rate: number, shift: number): void {
  let s = slotAt(layout, slot);
  const first = x[s++] | 0;
  const count = x[s++];
  for (let j = 0; j < layout.rows; j++) {
    for (let i = 0, p = field + cellAt(layout, j, first); i < count; i++, p += CELL, s += 6) {
      x[p] = x[p] + rate * x[s + 2] + shift * x[s + 4];
      x[p + 1] = x[p + 1] + rate * x[s + 3] + shift * x[s + 5];
      x[p + 2] += rate * x[s];
      x[p + 3] += rate * x[s + 1];
    }
  }
}

/** For each stage: its span over h, and the weights in g of the source at the step's start, middle and end. */
const STAGES = [
  { span: 1 / 4, weights: [1, 0, 0] },
  { span: 1 / 3, weights: [1 / 2, 1 / 2, 0] },
  { span: 1 / 2, weights: [1 / 3, 2 / 3, 0] },
  { span: 1, weights: [1 / 6, 2 / 3, 1 / 6] },
];
const AT_END = [0, 0, 1];

export function plainStepper(layout: Layout): Stepper {
  const { state, scratch, spare, constants } = layout;
  const x = new Float64Array(layout.size);
  const bands = new Uint32Array(x.buffer, 8 * layout.angular);
  const fields = [state, scratch, spare, scratch, spare];
  return {
    memory: x,
    deposit: (slot, first, count) => deposit(x, layout, slot, first, count),
    step(start) {
      STAGES.forEach(({ span, weights }, k) => {
        const h = span * x[constants + 6];
        const next = STAGES[k + 1]?.weights ?? AT_END;
        stage(x, bands, layout, fields[k], fields[k + 1], h);
        [start, 1, 2 - start].forEach((slot, n) => {
          const shift = next[n] - STAGES[0].weights[n];
          if (weights[n] !== 0 || shift !== 0) drive(x, layout, fields[k + 1], slot, h * weights[n], shift);
        });
      });
      dissipate(x, layout, spare);
    },
  };
}
