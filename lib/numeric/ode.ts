import { ArgumentError, ConvergenceError } from "./errors.js";
import { findInterval } from "./grid.js";
import {
  requireFiniteList,
  requireFunction,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "./guards.js";
import { DENSE_TERMS, interpolateStep, Stepper, type Derivative } from "./ode-step.js";
import { findRoot } from "./solve.js";

export type { Derivative };

export interface OdeEvent {
  /** The event happens where this changes sign. Two changes within one step go unseen: `maxStep` prevents that. */
  condition: (t: number, y: Float64Array) => number;
  /** 1 for rising only, -1 for falling only, as the integration proceeds. Default: both. */
  direction?: 1 | -1;
  /** Whether the integration ends there. Default false. */
  terminal?: boolean;
}

export interface OdeOptions {
  /** The relative error allowed in one step, from 1e-16 up. Default 1e-12. */
  tolerance?: number;
  /** The absolute error allowed in one step, for all components or for each. Default: `tolerance` / 1000. */
  absoluteTolerance?: number | ArrayLike<number>;
  events?: readonly OdeEvent[];
  /** Whether to keep every step for `at`. Default true; false saves the memory and a fifth of the evaluations. */
  dense?: boolean;
  maxStep?: number;
  /** Default 1 000 000. */
  maxSteps?: number;
}

export interface OdeSolution {
  /** Where the integration ended, and the state there. */
  t: number;
  y: Float64Array;
  /** Whether a terminal event, the last of `events`, ended it. */
  stopped: boolean;
  /** In order of occurrence; `index` is the place in `options.events`. */
  events: { index: number; t: number; y: Float64Array }[];
  /** The ends of the steps, from the start to `t`; without `dense`, only those two. */
  times: Float64Array;
  steps: number;
  evaluations: number;
  /** The state at any time passed, to seventh order, written into `out` if that is given. */
  at(t: number, out?: Float64Array): Float64Array;
  /** The states at many times: one array for each component. */
  sample(times: ArrayLike<number>): Float64Array[];
}

/**
 * Solves y' = f(t, y) from `from` to `to`, forwards or backwards, by Dormand and Prince's adaptive Runge-Kutta method of
 * order 8. `to` may be infinite if an event is terminal. A step on which f is not finite is retried shorter.
 *
 * @example solveOde((t, y, slope) => { slope[0] = y[1]; slope[1] = -y[0]; }, [0, 1], [0, 10]).at(Math.PI / 2)[0] // 1
 */
export function solveOde(
  f: Derivative,
  initial: ArrayLike<number>,
  span: readonly [from: number, to: number],
  options: OdeOptions = {},
): OdeSolution {
  const [from, to] = Array.from(requireList("span", span, 2, 2));
  requireOptions("options", options, ["tolerance", "absoluteTolerance", "events", "dense", "maxStep", "maxSteps"]);
  const { tolerance = 1e-12, absoluteTolerance = tolerance / 1000, events = [], dense = true } = options;
  const n = requireFiniteList("initial", initial).length;
  requireNumber("from", from);
  if (Math.abs(to) !== Infinity || !events.some((event) => event.terminal)) requireNumber("to", to);
  requireNumber("tolerance", tolerance, 1e-16, 0.1);
  const maxStep = options.maxStep === undefined ? Infinity : requirePositive("maxStep", options.maxStep);
  const maxSteps = requireInteger("maxSteps", options.maxSteps ?? 1e6, 1, 1e9);
  const floors =
    typeof absoluteTolerance === "number" ? new Float64Array(n).fill(absoluteTolerance) : absoluteTolerance;
  const floor = Float64Array.from(requireList("absoluteTolerance", floors, n, n), (x) =>
    requireNumber("absoluteTolerance", x, 0),
  );

  const stepper = new Stepper(requireFunction("f", f), from, initial, tolerance, floor);
  const sign = to < from ? -1 : 1;
  const block = DENSE_TERMS * n;
  const times = [from];
  let store: Float64Array = new Float64Array(block);
  const found: OdeSolution["events"] = [];
  const levels = Float64Array.from(events, ({ condition }) => condition(from, stepper.y));
  let stop: OdeSolution["events"][number] | undefined;
  let steps = 0;

  function locate(index: number, before: number, after: number): OdeSolution["events"][number] {
    const { start, t: end } = stepper;
    const y = new Float64Array(n);
    const terms = stepper.dense();
    const state = (t: number): Float64Array => interpolateStep(terms, 0, (t - start) / (end - start), y);
    const level = (t: number): number =>
      t === start ? before : t === end ? after : events[index].condition(t, state(t));
    const t = findRoot(level, start, end).root;
    return { index, t, y: state(t) };
  }

  while (stepper.t !== to && !stop) {
    if (steps === maxSteps) {
      throw new ConvergenceError(
        `${maxSteps} steps reached only t = ${stepper.t}: the equation is stiff, or needs a larger maxSteps`,
      );
    }
    stepper.advance(to, maxStep);
    if (dense) {
      if (store.length === steps * block) store = doubled(store);
      store.set(stepper.dense(), steps * block);
      times.push(stepper.t);
    }
    steps++;

    const known = found.length;
    for (let index = 0; index < events.length; index++) {
      const before = levels[index];
      const after = (levels[index] = events[index].condition(stepper.t, stepper.y));
      const direction = before < 0 && after >= 0 ? 1 : before > 0 && after <= 0 ? -1 : 0;
      if (direction !== 0 && direction !== -(events[index].direction ?? 0)) found.push(locate(index, before, after));
    }
    if (found.length === known) continue;
    for (const event of found.splice(known).sort((p, q) => sign * (p.t - q.t))) {
      if (stop) break;
      found.push(event);
      if (events[event.index].terminal) stop = event;
    }
  }

  const { t: end, y } = stop ?? stepper;
  let last = 0;
  function at(t: number, out: Float64Array = new Float64Array(n)): Float64Array {
    if (!dense) throw new ArgumentError("dense", dense, "true to read the solution between its ends");
    requireNumber("t", t, Math.min(from, end), Math.max(from, end));
    if (steps === 0) return (out.set(y), out);
    last = findInterval(times, t, last);
    return interpolateStep(store, last * block, (t - times[last]) / (times[last + 1] - times[last]), out);
  }
  function sample(points: ArrayLike<number>): Float64Array[] {
    requireList("times", points, 0);
    const components = Array.from({ length: n }, () => new Float64Array(points.length));
    const state = new Float64Array(n);
    for (let k = 0; k < points.length; k++) {
      at(points[k], state);
      for (let i = 0; i < n; i++) components[i][k] = state[i];
    }
    return components;
  }
  const ends = Float64Array.from(dense ? times : [from, end]).fill(end, -1);
  return {
    t: end,
    y,
    stopped: !!stop,
    events: found,
    times: ends,
    steps,
    evaluations: stepper.evaluations,
    at,
    sample,
  };
}

function doubled(values: Float64Array): Float64Array {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}
