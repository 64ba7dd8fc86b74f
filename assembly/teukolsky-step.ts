// AssemblyScript: one Runge-Kutta step of the 2+1 Teukolsky equation, with one complex number in each 128-bit vector.
// lib/teukolsky/time-domain/layout.ts describes the memory, and plain-step.ts beside it is the same step in TypeScript.

// Sizes in bytes.
const CELL: usize = 32;
const GHOSTS: usize = 4 * CELL;
const RADIAL: usize = 128;

let rows: usize, points: usize, pitch: usize, order: usize, width: usize;
let state: usize, scratch: usize, spare: usize, extra: usize;
let radial: usize, matrix: usize, angular: usize, constants: usize, pulse: usize, deposits: usize;

/** Reads the sizes and the offsets, which stand at the start of the memory. */
export function configure(): void {
  rows = integer(0);
  points = integer(8);
  pitch = integer(16) * CELL;
  order = integer(24);
  width = integer(32);
  state = integer(40) * 8;
  scratch = integer(48) * 8;
  spare = integer(56) * 8;
  extra = integer(64) * 8;
  radial = integer(72) * 8;
  matrix = integer(80) * 8;
  angular = integer(88) * 8;
  constants = integer(96) * 8;
  pulse = integer(104) * 8;
  deposits = integer(112) * 8;
}

function integer(at: usize): usize {
  return load<f64>(at) as usize;
}

function splat(at: usize): v128 {
  return v128.load64_splat(at);
}

function mulAdd(sum: v128, factor: v128, value: v128): v128 {
  return f64x2.add(sum, f64x2.mul(factor, value));
}

/** Continues ψ past both ends of every row, by the polynomial through the last order + 1 points. */
function fillGhosts(field: usize): void {
  for (let j: usize = 0; j < rows; j++) {
    let low = field + j * pitch + GHOSTS - CELL;
    let high = low + (points + 1) * CELL;
    for (let g: usize = 0; g < order / 2; g++, low -= CELL, high += CELL) {
      let left = f64x2.splat(0);
      let right = left;
      for (let k = order + 1; k > 0; k--) {
        const weight = splat(constants + 56 + k * 8);
        left = mulAdd(left, weight, v128.load(low + k * CELL));
        right = mulAdd(right, weight, v128.load(high - k * CELL));
      }
      v128.store(low, left);
      v128.store(high, right);
    }
  }
}

/** Λψ, for eight radial points at a time, so that the sums stay in registers. */
function couple(field: usize): void {
  const n = rows;
  const stride = pitch;
  for (let at = GHOSTS; at < GHOSTS + points * CELL; at += 8 * CELL) {
    for (let j: usize = 0; j < n; j++) {
      const first = load<u32>(angular + j * 16, 8) as usize;
      let entry = matrix + (j * n + first) * 8;
      const end = matrix + (j * n + load<u32>(angular + j * 16, 12)) * 8;
      let p = field + first * stride + at;
      let factor = splat(entry);
      let s0 = f64x2.mul(factor, v128.load(p, 0));
      let s1 = f64x2.mul(factor, v128.load(p, 32));
      let s2 = f64x2.mul(factor, v128.load(p, 64));
      let s3 = f64x2.mul(factor, v128.load(p, 96));
      let s4 = f64x2.mul(factor, v128.load(p, 128));
      let s5 = f64x2.mul(factor, v128.load(p, 160));
      let s6 = f64x2.mul(factor, v128.load(p, 192));
      let s7 = f64x2.mul(factor, v128.load(p, 224));
      while (entry < end) {
        entry += 8;
        p += stride;
        factor = splat(entry);
        s0 = mulAdd(s0, factor, v128.load(p, 0));
        s1 = mulAdd(s1, factor, v128.load(p, 32));
        s2 = mulAdd(s2, factor, v128.load(p, 64));
        s3 = mulAdd(s3, factor, v128.load(p, 96));
        s4 = mulAdd(s4, factor, v128.load(p, 128));
        s5 = mulAdd(s5, factor, v128.load(p, 160));
        s6 = mulAdd(s6, factor, v128.load(p, 192));
        s7 = mulAdd(s7, factor, v128.load(p, 224));
      }
      const out = extra + j * stride + at;
      v128.store(out, s0, 0);
      v128.store(out, s1, 32);
      v128.store(out, s2, 64);
      v128.store(out, s3, 96);
      v128.store(out, s4, 128);
      v128.store(out, s5, 160);
      v128.store(out, s6, 192);
      v128.store(out, s7, 224);
    }
  }
}

/** out = state + span · (the right-hand side of `field`), without the source. */
function stage(field: usize, out: usize, span: f64): void {
  // The span goes through memory: otherwise the engine spreads it over the lanes anew at every point.
  v128.store(constants, f64x2.splat(span), 144);
  fillGhosts(field);
  couple(field);
  const first2 = splat(constants);
  const first3 = splat(constants + 8);
  const second2 = splat(constants + 24);
  const second3 = splat(constants + 32);
  const h = v128.load(constants, 144);
  const wide = order > 6;
  const table = constants;
  const end = radial + points * RADIAL;
  for (let j: usize = 0; j < rows; j++) {
    // The pointers trail the point by four cells, since a load's offset cannot be negative.
    let p = field + j * pitch;
    let base = state + j * pitch;
    let side = extra + j * pitch;
    let q = out + j * pitch;
    const twist = f64x2.mul(splat(angular + j * 16), f64x2(1, -1));
    for (let c = radial; c < end; c += RADIAL, p += CELL, base += CELL, side += CELL, q += CELL) {
      let left = v128.load(p, 96);
      let right = v128.load(p, 160);
      let slope = f64x2.sub(right, left);
      let curve = f64x2.add(right, left);
      left = v128.load(p, 64);
      right = v128.load(p, 192);
      slope = mulAdd(slope, first2, f64x2.sub(right, left));
      curve = mulAdd(curve, second2, f64x2.add(right, left));
      left = v128.load(p, 32);
      right = v128.load(p, 224);
      slope = mulAdd(slope, first3, f64x2.sub(right, left));
      curve = mulAdd(curve, second3, f64x2.add(right, left));
      if (wide) {
        left = v128.load(p);
        right = v128.load(p, 256);
        slope = mulAdd(slope, splat(table + 16), f64x2.sub(right, left));
        curve = mulAdd(curve, splat(table + 40), f64x2.add(right, left));
      }
      const psi = v128.load(p, 128);

      // The product with an imaginary coefficient is the product with its (+, -) pair, lanes swapped.
      let rate = mulAdd(mulAdd(v128.load(p, 144), v128.load(c), slope), v128.load(c, 16), psi);
      const turn = f64x2.mul(f64x2.add(v128.load(c, 32), twist), psi);
      rate = f64x2.add(rate, v128.shuffle<f64>(turn, turn, 1, 0));
      v128.store(q, mulAdd(v128.load(base, 128), f64x2.mul(h, v128.load(side, 144)), rate), 128);

      let force = mulAdd(v128.load(side, 128), v128.load(c, 48), curve);
      force = mulAdd(mulAdd(force, v128.load(c, 64), slope), v128.load(c, 96), psi);
      const drag = mulAdd(f64x2.mul(v128.load(c, 80), slope), v128.load(c, 112), psi);
      force = f64x2.add(force, v128.shuffle<f64>(drag, drag, 1, 0));
      v128.store(q, mulAdd(v128.load(base, 144), h, force), 144);
    }
  }
}

/** state = field less a multiple of its eighth difference, which leaves four points at each end alone. */
function dissipate(field: usize): void {
  const damping = load<f64>(constants, 56);
  const w0 = f64x2.splat(1 - 70 * damping);
  const w1 = f64x2.splat(56 * damping);
  const w2 = f64x2.splat(-28 * damping);
  const w3 = f64x2.splat(8 * damping);
  const w4 = f64x2.splat(-damping);
  for (let j: usize = 0; j < rows; j++) {
    let p = field + j * pitch + GHOSTS;
    let q = state + j * pitch + GHOSTS;
    const far = points * CELL - GHOSTS;
    for (let k: usize = 0; k < GHOSTS; k += 16) {
      v128.store(q + k, v128.load(p + k));
      v128.store(q + far + k, v128.load(p + far + k));
    }
    for (const end = p + far - GHOSTS; p < end; p += CELL, q += CELL) {
      let sum = f64x2.mul(w0, v128.load(p, 128));
      sum = mulAdd(sum, w1, f64x2.add(v128.load(p, 96), v128.load(p, 160)));
      sum = mulAdd(sum, w2, f64x2.add(v128.load(p, 64), v128.load(p, 192)));
      sum = mulAdd(sum, w3, f64x2.add(v128.load(p, 32), v128.load(p, 224)));
      sum = mulAdd(sum, w4, f64x2.add(v128.load(p, 0), v128.load(p, 256)));
      v128.store(q, sum, 128);
      sum = f64x2.mul(w0, v128.load(p, 144));
      sum = mulAdd(sum, w1, f64x2.add(v128.load(p, 112), v128.load(p, 176)));
      sum = mulAdd(sum, w2, f64x2.add(v128.load(p, 80), v128.load(p, 208)));
      sum = mulAdd(sum, w3, f64x2.add(v128.load(p, 48), v128.load(p, 240)));
      sum = mulAdd(sum, w4, f64x2.add(v128.load(p, 16), v128.load(p, 272)));
      v128.store(q, sum, 144);
    }
  }
}

function slotAt(slot: usize): usize {
  return deposits + slot * (rows * width * 48 + 16);
}

/** Spreads the pulse over `count` points from `first` on, and keeps S⁰, S¹/Cττ and S²/Cττ in a slot. */
export function deposit(slot: usize, first: usize, count: usize): void {
  let q = slotAt(slot);
  store<f64>(q, first as f64);
  store<f64>(q, count as f64, 8);
  q += 16;
  for (let j: usize = 0; j < rows; j++) {
    const c = pulse + j * 96;
    let side = extra + j * pitch + GHOSTS + first * CELL;
    let d = pulse + rows * 96;
    for (let i: usize = 0; i < count; i++, d += 24, q += 48, side += CELL) {
      const d0 = v128.load64_splat(d);
      const d1 = v128.load64_splat(d, 8);
      const inverse = v128.load(side, 16);
      const s0 = mulAdd(f64x2.mul(d0, v128.load(c)), d1, v128.load(c, 16));
      v128.store(q, mulAdd(s0, v128.load64_splat(d, 16), v128.load(c, 32)));
      v128.store(q, f64x2.mul(inverse, mulAdd(f64x2.mul(d0, v128.load(c, 48)), d1, v128.load(c, 64))), 16);
      v128.store(q, f64x2.mul(inverse, f64x2.mul(d0, v128.load(c, 80))), 32);
    }
  }
}

/** Adds a slot to a field: `rate` times its S⁰ and S¹, and `shift` times its S². */
function drive(field: usize, slot: usize, rate: f64, shift: f64): void {
  let s = slotAt(slot);
  const start = field + GHOSTS + integer(s) * CELL;
  const length = integer(s + 8) * CELL;
  const a = f64x2.splat(rate);
  const b = f64x2.splat(shift);
  s += 16;
  for (let j: usize = 0; j < rows; j++) {
    let p = start + j * pitch;
    for (const end = p + length; p < end; p += CELL, s += 48) {
      v128.store(p, mulAdd(mulAdd(v128.load(p), a, v128.load(s, 16)), b, v128.load(s, 32)));
      v128.store(p, mulAdd(v128.load(p, 16), a, v128.load(s)), 16);
    }
  }
}

/** Advances the state. The source at the step's start is in slot `start` (0 or 2), at its middle in 1, at its end in the third. */
export function step(start: usize): void {
  const h = load<f64>(constants, 48);
  const end = start ^ 2;
  stage(state, scratch, h / 4);
  drive(scratch, start, h / 4, -0.5);
  drive(scratch, 1, 0, 0.5);
  stage(scratch, spare, h / 3);
  drive(spare, start, h / 6, -2.0 / 3);
  drive(spare, 1, h / 6, 2.0 / 3);
  stage(spare, scratch, h / 2);
  drive(scratch, start, h / 6, -5.0 / 6);
  drive(scratch, 1, h / 3, 2.0 / 3);
  drive(scratch, end, 0, 1.0 / 6);
  stage(scratch, spare, h);
  drive(spare, start, h / 6, -1);
  drive(spare, 1, (2 * h) / 3, 0);
  drive(spare, end, h / 6, 1);
  dissipate(spare);
}
