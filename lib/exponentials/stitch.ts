/**
 * Joins what overlapping windows found. Window k is trusted from `from + k width` to the start of the next. Each seam
 * moves by up to `slack`, to the point farthest from any find, so that none is lost or counted twice. With `cyclic`,
 * the last window ends where the first begins.
 */
export function stitch<T>(
  windows: readonly (readonly T[])[],
  place: (item: T) => number,
  { from, width, slack, cyclic = false }: { from: number; width: number; slack: number; cyclic?: boolean },
): T[] {
  const count = windows.length;
  const offsets = (k: number, seam: number): number[] =>
    (windows[k] ?? []).map((item) => place(item) - from - seam * width).filter((x) => Math.abs(x) < slack);
  const seams = Array.from({ length: count + 1 }, (_, k) => {
    const isEnd = k === 0 || k === count;
    if (isEnd && !cyclic) return from + k * width + (k === 0 ? -slack : slack);
    const near = isEnd ? [...offsets(0, 0), ...offsets(count - 1, count)] : [...offsets(k - 1, k), ...offsets(k, k)];
    const marks = [-slack, ...near.sort((a, b) => a - b), slack];
    let widest = 1;
    for (let j = 2; j < marks.length; j++) if (marks[j] - marks[j - 1] > marks[widest] - marks[widest - 1]) widest = j;
    return from + k * width + (marks[widest - 1] + marks[widest]) / 2;
  });
  return windows.flatMap((items, k) => items.filter((item) => place(item) >= seams[k] && place(item) < seams[k + 1]));
}
