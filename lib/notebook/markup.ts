import { Output } from "./displayable.js";

/** A piece of output, as HTML and as plain text. */
export interface Markup {
  html: string;
  text: string;
  /** In a table, words go to the left and numbers to the right. */
  left?: boolean;
}

/** The span ends the run of text, and so keeps MathJax from pairing a `$` or reading a `\(`. */
const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  $: "<span>$</span>",
  "\\": "<span>\\</span>",
};

function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

export function escapeHtml(text: string): string {
  return oneLine(text).replace(/[&<>"$\\]/g, (sign) => ESCAPES[sign]);
}

export function words(text: string): Markup {
  return { html: escapeHtml(text), text: oneLine(text), left: true };
}

export function figures(text: string): Markup {
  return { html: escapeHtml(text), text };
}

export function formula(source: string, text: string): Markup {
  return { html: `$${oneLine(source).replace(/[&<>]/g, (sign) => ESCAPES[sign])}$`, text: oneLine(text) };
}

export function paragraph(text: string, { bold = false } = {}): Markup {
  return { html: `<p>${bold ? `<b>${escapeHtml(text)}</b>` : escapeHtml(text)}</p>`, text: oneLine(text) };
}

/** A table. A column is set to the left if all that it holds is words. */
export function tabulate(header: readonly string[] | undefined, rows: readonly (readonly Markup[])[]): Markup {
  const lines = header ? [header.map(words), ...rows] : rows;
  const columns = (lines[0] ?? []).map((_, j) => ({
    left: rows.every((row) => row[j].left || row[j].text === ""),
    width: lines.reduce((most, line) => Math.max(most, line[j].text.length), 0),
  }));
  const htmlRow = (row: readonly Markup[], tag: string): string => {
    const open = (j: number): string => (columns[j].left ? `<${tag} style="text-align:left">` : `<${tag}>`);
    return `<tr>${row.map((cell, j) => `${open(j)}${cell.html}</${tag}>`).join("")}</tr>`;
  };
  const head = header ? `<thead>${htmlRow(lines[0], "th")}</thead>` : "";
  const body = rows.map((row) => htmlRow(row, "td")).join("");

  const text = lines.map((line) =>
    line
      .map((cell, j) => (columns[j].left ? cell.text.padEnd(columns[j].width) : cell.text.padStart(columns[j].width)))
      .join("  ")
      .trimEnd(),
  );
  if (header) text.splice(1, 0, columns.map(({ width }) => "-".repeat(width)).join("  "));
  return {
    html: `<table style="margin-left:0;font-variant-numeric:tabular-nums">${head}<tbody>${body}</tbody></table>`,
    text: text.join("\n"),
  };
}

/** Hides a long block behind one line. Plain text cannot fold, and keeps it all. */
export function folded(summary: string, block: Markup): Markup {
  return { html: `<details><summary>${escapeHtml(summary)}</summary>${block.html}</details>`, text: block.text };
}

export function stacked(blocks: readonly Markup[]): Markup {
  return { html: blocks.map(({ html }) => html).join(""), text: blocks.map(({ text }) => text).join("\n") };
}

/** The HTML is one line in one `div`, which Markdown passes through untouched. */
export function toOutput(blocks: readonly Markup[]): Output {
  const { html, text } = stacked(blocks);
  return new Output({ "text/html": `<div>${html}</div>`, "text/plain": text });
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
