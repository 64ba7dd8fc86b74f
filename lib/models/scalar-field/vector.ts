// The O(N) model in the two-loop Φ-derivable approximation at zero temperature, renormalised at a temperature T*.
//
// These equations are a reconstruction of the scheme of Markó, Reinosa and Szép, and have not been held against the
// authors' data. Inside, the unit of mass is m; outside it is T*.
import { fixedPoint } from "../../numeric/fixed-point.js";
import { requireInteger, requireNumber, requireOptions, requirePositive } from "../../numeric/guards.js";
import { freeBubble } from "./free.js";
import { bubbleExcess, dressedLine, type Line, RADII, settingSun } from "./radial.js";
import { thermalParts, type ThermalParts } from "./thermal.js";

/** In units of T*. The potential is bareMass2 φ²/2 + lambda (φ²)²/24N - h φ₁. */
export interface VectorModelParameters {
  /** From 0.02 to 2. */
  bareMass2: number;
  /** The quartic coupling. */
  lambda: number;
  /** The source, which breaks the symmetry. */
  h: number;
  /** Default 4. */
  N?: number;
}

/** The two gap masses of one mode. */
export interface VectorMode {
  /** The internal gap mass squared at the Euclidean momentum Q. */
  internal(Q: number): number;
  /** The curvature of the potential plus the internal momentum dependence. The setting sun's own is left out. */
  external(Q: number): number;
}

/** The O(N) model at zero temperature. */
export interface VectorModelSolution {
  /** The field. */
  phi: number;
  /** The σ. */
  longitudinal: VectorMode;
  /** The pions. */
  transverse: VectorMode;
}

const thermalCache = new Map<number, ThermalParts>();

interface State {
  /** φ, the two local masses squared, and the two self-energies' excesses on the grid. */
  unknowns: Float64Array;
  masses: ((Q: number) => number)[];
}

function solve(N: number, lambda: number, h: number, thermal: ThermalParts, start: Float64Array): State {
  const size = RADII.length;
  const vertex = lambda / (6 * N);
  const unit = 2 * vertex ** 2;
  let masses: State["masses"] = [];
  const step = (x: Float64Array): Float64Array => {
    const [phi, ...locals] = x.subarray(0, 3);
    const g = unit * phi * phi;
    const couplings = [(N + 8) * g, 2 * g];
    const [L, T] = [0, 1].map((a) =>
      dressedLine(locals[a], couplings[a], x.subarray(3 + a * size, 3 + (a + 1) * size)),
    );
    const tadpoles = [L, T].map(
      (line, a) => line.tadpole - thermal.tadpole + (locals[a] - 1) * thermal.bubble - couplings[a] * thermal.first,
    );
    const shifts = tadpoles.map(
      (tadpole, a) => (locals[a] - 1) * thermal.first - couplings[a] * thermal.second - thermal.bubble * tadpole,
    );
    const sun = (other: Line, shift: number): number =>
      settingSun(L, other, other) - thermal.settingSun + shifts[0] + 2 * shift;
    const [LL, TT, LT] = [bubbleExcess(L, L), bubbleExcess(T, T), bubbleExcess(L, T)];
    masses = [
      (Q) => locals[0] - couplings[0] * freeBubble(Q, 1) - g * (9 * LL.at(Q) + (N - 1) * TT.at(Q)),
      (Q) => locals[1] - couplings[1] * (freeBubble(Q, 1) + LT.at(Q)),
    ];

    // The field equation is h/φ = rest + vertex φ². One Newton step in φ is taken at fixed loops.
    const loops = 3 * tadpoles[0] + (N - 1) * tadpoles[1];
    const rest = 1 + vertex * loops - unit * (3 * sun(L, shifts[0]) + (N - 1) * sun(T, shifts[1]));
    const field = phi - (rest + vertex * phi * phi - h / phi) / (2 * vertex * phi + h / phi ** 2);
    const next = new Float64Array(x.length);
    next[0] = field;
    next[1] = 1 + vertex * (3 * field ** 2 + loops) + couplings[0] * thermal.bubble;
    next[2] = 1 + vertex * (field ** 2 + tadpoles[0] + (N + 1) * tadpoles[1]) + couplings[1] * thermal.bubble;
    next.set(
      LL.values.map((value, j) => g * (9 * value + (N - 1) * TT.values[j])),
      3,
    );
    next.set(
      LT.values.map((value) => 2 * g * value),
      3 + size,
    );
    return next;
  };
  return { unknowns: fixedPoint(step, start, 1e-10 * start[1]), masses };
}

/**
 * The field and the Euclidean gap masses. Throws a ConvergenceError where the iteration finds no solution.
 *
 * @example vectorModel({ bareMass2: 0.23, lambda: 28.257, h: 0.62 }).longitudinal.external(0)
 */
export function vectorModel(parameters: VectorModelParameters): VectorModelSolution {
  const { bareMass2, lambda, N = 4 } = requireOptions("parameters", parameters, ["bareMass2", "lambda", "h", "N"]);
  const m = Math.sqrt(requireNumber("bareMass2", bareMass2, 0.02, 2));
  const vertex = requirePositive("lambda", lambda) / (6 * requireInteger("N", N, 2, 1000));
  const h = requirePositive("h", parameters.h) / m ** 3;
  if (!thermalCache.has(bareMass2)) thermalCache.set(bareMass2, thermalParts(1 / m));
  const thermal = thermalCache.get(bareMass2)!;

  // A classical field to start from, with the mass that the thermal tadpole leaves.
  const bare = 1 - vertex * (N + 2) * thermal.tadpole;
  let phi = Math.cbrt(h / vertex) + Math.sqrt(Math.max(-bare, 0) / vertex);
  for (let k = 0; k < 20; k++) phi -= (bare * phi + vertex * phi ** 3 - h) / (bare + 3 * vertex * phi * phi);
  const start = new Float64Array(3 + 2 * RADII.length);
  start.set([phi, h / phi + 2 * vertex * phi * phi, h / phi]);

  const { unknowns, masses } = solve(N, lambda, h, thermal, start);
  const [below, above] = [0.999, 1.001].map((factor) => solve(N, lambda, factor * h, thermal, unknowns).unknowns[0]);
  const curvatures = [(0.002 * h) / (above - below), h / unknowns[0]];
  const [longitudinal, transverse] = masses.map((mass2, a): VectorMode => {
    const internal = (Q: number): number => bareMass2 * mass2(requireNumber("Q", Q, 0, 1e8) / m);
    return { internal, external: (Q) => bareMass2 * curvatures[a] + internal(Q) - internal(0) };
  });
  return { phi: m * unknowns[0], longitudinal, transverse };
}
