import { requireObject, requireText } from "../numeric/guards.js";
import type { Progress } from "../numeric/task.js";
import { isHeadless, updatingDisplay } from "./host.js";
import { escapeHtml } from "./markup.js";

const REDRAW_MS = 200;
const TEXT_WIDTH = 24;

/**
 * A progress bar, to pass as `onProgress`. It draws in a notebook or a terminal, and never in a headless run.
 *
 * @example await fluxSeries({ order: 44, onProgress: progress("22PN flux") })
 */
export function progress(label = ""): (progress: Progress) => void {
  requireText("label", label);
  if (isHeadless()) return () => {};
  const display = updatingDisplay();
  let drawnAt = -Infinity;
  return (report) => {
    const { done, total, stage } = requireObject("progress", report, ["done", "total"]);
    const finished = done >= total;
    if (!finished && performance.now() - drawnAt < REDRAW_MS) return;
    drawnAt = performance.now();

    const share = finished ? 1 : Math.max(0, done / total) || 0;
    const words = [`${Math.floor(100 * share)}%`, label, stage && `(${stage})`].filter(Boolean).join(" ");
    const text = `${"█".repeat(Math.round(share * TEXT_WIDTH)).padEnd(TEXT_WIDTH, "░")} ${words}`;
    if (display) {
      const html = `<progress max="1" value="${share.toFixed(3)}"></progress> ${escapeHtml(words)}`;
      display({ "text/html": html, "text/plain": text });
    } else if (process.stderr.isTTY) {
      process.stderr.write(`\r\x1b[K${text}${finished ? "\n" : ""}`);
    }
  };
}
