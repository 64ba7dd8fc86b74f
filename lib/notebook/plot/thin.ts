// These work on shares of the frame: u runs from 0 to 1 across it, and v from 0 to 1 up it.

/** A series up to this long is drawn whole. */
const SHORT = 3000;
/** About three to a pixel, so that a little zooming shows no loss. */
const COLUMNS = 1200;

type Shares = readonly number[];

/** Whether the line from point i - 1 to point i leaps the whole frame against the slope on both sides, as at a pole. */
function leaps(v: Shares, i: number): boolean {
  const [before, from, to, after] = [v[i - 2], v[i - 1], v[i], v[i + 1]];
  if (Math.min(from, to) >= 0 || Math.max(from, to) <= 1) return false;
  const direction = Math.sign(to - from);
  // Around a pole the curve steepens toward the leap, which an oscillation does not.
  const steepens = Math.abs(from - before) > 2 * Math.abs(before - v[i - 3]);
  return steepens && direction * (from - before) < 0 && direction * (after - to) < 0;
}

/** The indices of each unbroken run of a line. It breaks at poles, and at points that the axes cannot show. */
export function runsOf(u: Shares, v: Shares): number[][] {
  const runs: number[][] = [[]];
  for (let i = 0; i < u.length; i++) {
    const shown = Number.isFinite(u[i]) && Number.isFinite(v[i]);
    if ((!shown || leaps(v, i)) && runs.at(-1)!.length > 0) runs.push([]);
    if (shown) runs.at(-1)!.push(i);
  }
  return runs.filter((run) => run.length > 0);
}

function column(share: number, count: number): number {
  return share < 0 ? -1 : share > 1 ? count + 1 : Math.floor(share * count);
}

/** Of the points that follow each other within one thin column, keeps the first, the last and the extremes. */
export function thinLine(run: readonly number[], u: Shares, v: Shares): readonly number[] {
  if (u.length <= SHORT) return run;
  const kept: number[] = [];
  for (let start = 0, end = 0; start < run.length; start = end) {
    let [lowest, highest] = [run[start], run[start]];
    for (; end < run.length && column(u[run[end]], COLUMNS) === column(u[run[start]], COLUMNS); end++) {
      if (v[run[end]] < v[lowest]) lowest = run[end];
      if (v[run[end]] > v[highest]) highest = run[end];
    }
    kept.push(...[...new Set([run[start], lowest, highest, run[end - 1]])].sort((a, b) => a - b));
  }
  return kept.length > 4 * (COLUMNS + 3) ? straightened(kept, u, v) : kept;
}

/** For a path that crosses the columns many times, as an orbit does: drops points that lie on a chord. */
function straightened(run: readonly number[], u: Shares, v: Shares): number[] {
  const kept = [run[0]];
  const strays = (i: number, from: number, to: number): boolean => {
    const [du, dv, pu, pv] = [u[to] - u[from], v[to] - v[from], u[i] - u[from], v[i] - v[from]];
    const along = Math.max(0, Math.min(1, (pu * du + pv * dv) / (du * du + dv * dv) || 0));
    return Math.hypot(pu - along * du, pv - along * dv) > 0.5 / COLUMNS;
  };
  for (let start = 0, end = 2; end < run.length; end++) {
    if (end - start > 64 || run.slice(start + 1, end).some((i) => strays(i, run[start], run[end]))) {
      start = end - 1;
      kept.push(run[start]);
    }
  }
  return [...kept, run.at(-1)!];
}

/** Of many markers, keeps one at each place that the eye can tell apart. */
export function thinMarkers(indices: readonly number[], u: Shares, v: Shares): readonly number[] {
  if (indices.length <= SHORT) return indices;
  const cells = COLUMNS / 5;
  return [...new Map(indices.map((i) => [column(u[i], cells) * 2 * cells + column(v[i], cells), i])).values()];
}
