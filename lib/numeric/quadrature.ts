import { ArgumentError } from "./errors.js";
import { requireFunction, requireInteger, requireNumber, requireOptions } from "./guards.js";
import type { Complex } from "./scalar.js";

export interface QuadratureRule {
  nodes: Float64Array;
  weights: Float64Array;
}

export interface QuadratureOptions {
  /** Relative to the integral. Default 1e-12. Cancellation limits it to the rounding error of ∫|f|. */
  tolerance?: number;
  /** An error below this is always enough. Default 0. */
  absoluteTolerance?: number;
  /** Default 50 000. */
  maxEvaluations?: number;
}

export interface Integral<Value = number> {
  value: Value;
  /** An estimate of the absolute error. */
  error: number;
  evaluations: number;
  converged: boolean;
}

/** The n-point Gauss-Legendre rule on [a, b], nodes ascending. It is exact to degree 2n - 1, and takes O(n²) time. */
export function gaussLegendre(n: number, a = -1, b = 1): QuadratureRule {
  requireInteger("n", n, 1, 20_000);
  const half = (requireNumber("b", b) - requireNumber("a", a)) / 2;
  const [nodes, weights] = [new Float64Array(n), new Float64Array(n)];
  for (let k = 0; 2 * k < n; k++) {
    // Newton's method on P_n in u = 1 - x, which keeps the nodes near the ends, and their weights, to full precision.
    let u = 2 * Math.sin((Math.PI * (k + 0.75)) / (2 * n + 1)) ** 2;
    let slope = 0;
    for (let settled = 0; settled < 2;) {
      let value = 1;
      let difference = 0;
      for (let j = 0; j < n; j++) {
        difference = (j * difference - (2 * j + 1) * u * value) / (j + 1);
        value += difference;
      }
      slope = (n * (u * value - difference)) / (u * (2 - u));
      u += value / slope;
      if (Math.abs(value / slope) < 1e-9 * u) settled++;
    }
    nodes[k] = a + half * u;
    nodes[n - 1 - k] = 2 * k + 1 === n ? a + half : b - half * u;
    weights[k] = weights[n - 1 - k] = (2 * half) / (u * (2 - u) * slope * slope);
  }
  return { nodes, weights };
}

// The 21-point Kronrod rule, from the end to the centre. Its odd entries are the nodes of the 10-point Gauss rule.
const KRONROD_NODES = [
  0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845, 0.7808177265864169,
  0.6794095682990244, 0.5627571346686047, 0.4333953941292472, 0.2943928627014602, 0.14887433898163122, 0,
];
const KRONROD_WEIGHTS = [
  0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996, 0.0931254545836976,
  0.10938715880229764, 0.12349197626206584, 0.13470921731147334, 0.14277593857706009, 0.14773910490133849,
  0.1494455540029169,
];
const GAUSS_WEIGHTS = gaussLegendre(10).weights;
const ROUNDING = 8 * Number.EPSILON;

interface Panel {
  from: number;
  to: number;
  re: number;
  im: number;
  /** The integral of |Re f| + |Im f|. */
  size: number;
  error: number;
}

/**
 * ∫ f from a to b by adaptive Gauss-Kronrod quadrature. f is real or complex, and either limit may be infinite.
 * Name kinks and narrow peaks in `breakpoints`; for singular ends, `tanhSinh` is faster and more accurate.
 */
export function integrate<Value extends number | Complex>(
  f: (x: number) => Value,
  a: number,
  b: number,
  options: QuadratureOptions & { breakpoints?: ArrayLike<number> } = {},
): Integral<Value extends number ? number : Complex> {
  requireOptions("options", options, ["tolerance", "absoluteTolerance", "maxEvaluations", "breakpoints"]);
  const run = new Integration(f, a, b, options);
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  const inner = Array.from(options.breakpoints ?? [], (x) => requireNumber("each breakpoint", x, low, high));

  // An infinite range is mapped by x = origin + t/(1 - |t|).
  const infinite = high - low === Infinity;
  const origin = [low, high, 0].find(Number.isFinite)!;
  if (low === -Infinity && high === Infinity) inner.push(0);
  const toT = (x: number): number => (Number.isFinite(x) ? (x - origin) / (1 + Math.abs(x - origin)) : Math.sign(x));
  const edges = [...new Set([low, ...inner, high])].sort((x, y) => x - y).map((x) => (infinite ? toT(x) : x));

  function panel(from: number, to: number): Panel {
    const half = (to - from) / 2;
    let [re, im, size, gaussRe, gaussIm] = [0, 0, 0, 0, 0];
    for (let j = 0; j < 21; j++) {
      const k = Math.min(j, 20 - j);
      const t = from + half + (j < 10 ? -half : half) * KRONROD_NODES[k];
      const stretch = infinite ? 1 / (1 - Math.abs(t)) : 1;
      run.sample(infinite ? origin + t * stretch : t, half * stretch * stretch);
      re += KRONROD_WEIGHTS[k] * run.re;
      im += KRONROD_WEIGHTS[k] * run.im;
      size += KRONROD_WEIGHTS[k] * (Math.abs(run.re) + Math.abs(run.im));
      if (k % 2 === 0) continue;
      gaussRe += GAUSS_WEIGHTS[k >> 1] * run.re;
      gaussIm += GAUSS_WEIGHTS[k >> 1] * run.im;
    }
    return { from, to, re, im, size, error: Math.hypot(re - gaussRe, im - gaussIm) };
  }

  const panels = edges.slice(1).map((to, k) => panel(edges[k], to));
  for (;;) {
    let [re, im, size, error, worst] = [0, 0, 0, 0, 0];
    for (let k = 0; k < panels.length; k++) {
      re += panels[k].re;
      im += panels[k].im;
      size += panels[k].size;
      error += panels[k].error;
      if (panels[k].error > panels[worst].error) worst = k;
    }
    const result = run.result(re, im, size, error);
    if (result.converged || run.exhausted) return result;
    const { from, to } = panels[worst];
    if (to - from < 1e3 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to), 1e-200)) return result;
    panels[worst] = panel(from, (from + to) / 2);
    panels.push(panel((from + to) / 2, to));
  }
}

/**
 * ∫ f from a to b by the double-exponential rule, for integrands that are smooth inside and may be singular at the
 * ends. Either limit may be infinite. Near an end x itself rounds to it, so f also receives its exact distances from
 * the lower and the upper limit: write 1/√(1 - x) on [0, 1] as `(x, fromLower, toUpper) => toUpper ** -0.5`.
 */
export function tanhSinh<Value extends number | Complex>(
  f: (x: number, fromLower: number, toUpper: number) => Value,
  a: number,
  b: number,
  options: QuadratureOptions = {},
): Integral<Value extends number ? number : Complex> {
  requireOptions("options", options, ["tolerance", "absoluteTolerance", "maxEvaluations"]);
  const run = new Integration(f, a, b, options);
  if (a === b) return run.result(0, 0, 0, 0);
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  const width = high - low;
  let [re, im, size] = [0, 0, 0];

  /** Adds the term at t and returns its size, or NaN where an f that sees only x would be asked for an end. */
  function add(t: number): number {
    const e = Math.exp((width === Infinity ? Math.PI / 2 : Math.PI) * Math.sinh(t));
    const speed = (Math.PI / 2) * Math.cosh(t);
    let [x, below, above, weight] = [(e - 1 / e) / 2, Infinity, Infinity, (speed * (e + 1 / e)) / 2];
    if (width < Infinity) {
      [below, above] = [width / (1 + 1 / e), width / (1 + e)];
      [x, weight] = [t < 0 ? low + below : high - above, 2 * speed * below * (above / width)];
    } else if (low > -Infinity) [x, below, weight] = [low + e, e, speed * e];
    else if (high < Infinity) [x, above, weight] = [high - e, e, speed * e];
    if (f.length < 2 && (x === low || x === high)) return NaN;
    run.sample(x, weight, below, above);
    re += run.re;
    im += run.im;
    size += Math.abs(run.re) + Math.abs(run.im);
    return Math.abs(run.re) + Math.abs(run.im);
  }

  // The coarsest level finds how far the terms matter on each side.
  let step = 0.5;
  add(0);
  const sides = [-1, 1].map((sign) => {
    let [reach, last] = [0, Infinity];
    while (reach < 6 && !(reach >= 2 && last < 1e-20 * size)) {
      const term = add(sign * (reach += step));
      if (Number.isNaN(term)) break;
      last = term;
    }
    return { sign, reach, cut: last >= 1e-20 * size };
  });
  for (let level = 1; ; level++) {
    const [coarseRe, coarseIm] = [re * step, im * step];
    step /= 2;
    let tails = 0;
    for (const { sign, reach, cut } of sides) {
      let last = 0;
      for (let t = step; t < reach; t += 2 * step) {
        const term = add(sign * t);
        if (!Number.isNaN(term)) last = term;
      }
      // Terms fall off over about 1/20 in t, which bounds what lies beyond the last one.
      if (cut) tails += last / 20;
    }
    const change = Math.hypot(re * step - coarseRe, im * step - coarseIm);
    const result = run.result(re * step, im * step, size * step, change + tails);
    if (level >= 2 && (result.converged || run.exhausted || (level >= 6 && change < tails) || level > 20))
      return result;
  }
}

/** What both rules share: their options, checked samples of f and the verdict. */
class Integration<Value extends number | Complex> {
  /** The latest sample, times its weight. */
  re = 0;
  im = 0;
  private evaluations = 0;
  private complex = false;
  private readonly sign: number;
  private readonly tolerance: number;
  private readonly absoluteTolerance: number;
  private readonly maxEvaluations: number;

  constructor(
    private readonly f: (x: number, fromLower: number, toUpper: number) => Value,
    a: number,
    b: number,
    { tolerance = 1e-12, absoluteTolerance = 0, maxEvaluations = 50_000 }: QuadratureOptions,
  ) {
    requireFunction("f", f);
    if (Math.abs(a) !== Infinity) requireNumber("a", a);
    if (Math.abs(b) !== Infinity) requireNumber("b", b);
    this.sign = b < a ? -1 : 1;
    this.tolerance = requireNumber("tolerance", tolerance, 0, 1);
    this.absoluteTolerance = requireNumber("absoluteTolerance", absoluteTolerance, 0);
    this.maxEvaluations = requireInteger("maxEvaluations", maxEvaluations, 21, 1e7);
  }

  get exhausted(): boolean {
    return this.evaluations >= this.maxEvaluations;
  }

  sample(x: number, weight: number, fromLower = NaN, toUpper = NaN): void {
    const value: number | Complex = this.f(x, fromLower, toUpper);
    this.evaluations++;
    if (typeof value !== "number") this.complex = true;
    this.re = weight * (typeof value === "number" ? value : value?.re);
    this.im = typeof value === "number" ? 0 : weight * value?.im;
    if (!Number.isFinite(this.re + this.im)) throw new ArgumentError(`f(${x})`, value, "finite");
  }

  result(re: number, im: number, size: number, error: number): Integral<Value extends number ? number : Complex> {
    const target = Math.max(this.tolerance * Math.hypot(re, im), this.absoluteTolerance, ROUNDING * size);
    const value = this.complex ? { re: this.sign * re, im: this.sign * im } : this.sign * re;
    return {
      value: value as Value extends number ? number : Complex,
      error: Math.max(error, 2 * Number.EPSILON * size),
      evaluations: this.evaluations,
      converged: error <= target,
    };
  }
}
