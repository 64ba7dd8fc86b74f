import { readFileSync } from "node:fs";
import { jupyterFile } from "./environment.js";
import { joined, type Notebook } from "./ipynb.js";
import { type LedgerSummary, summaryOf, VERDICTS } from "./scorecard.js";

/** What the index page says of one notebook. */
export interface Card {
  name: string;
  title: string;
  /** A PNG in base64. */
  thumbnail?: string;
  ledger?: LedgerSummary;
  /** Its run ended before the last cell. */
  unfinished: boolean;
}

export function cardOf(name: string, notebook: Notebook, unfinished: boolean): Card {
  const prose = notebook.cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joined(cell.source));
  const title = /^# +(.+)/m.exec(prose.join("\n"))?.[1].replace(/`|\*/g, "") ?? name;
  const figures = notebook.cells.filter((cell) => cell.metadata?.tags?.some((tag) => tag.startsWith("item:fig")));
  const outputs = [...figures, ...notebook.cells].flatMap((cell) => cell.outputs ?? []);
  const picture = outputs.find((output) => output.data?.["image/png"])?.data?.["image/png"];
  return { name, title, thumbnail: picture && joined(picture), ledger: summaryOf(notebook), unfinished };
}

/** Unlike the kit's escaping this leaves TeX whole, for the mathematics in titles. */
const escaped = (text: unknown): string => String(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function errataList({ errata }: LedgerSummary): string {
  if (errata.length === 0) return "";
  const notes = [...new Set(errata.map(({ note }) => note))];
  const items = notes.map((note) => {
    const rows = errata.filter((row) => row.note === note);
    const lines = rows.map(({ key, printed, computed }) => `${key}: printed ${printed}, computed ${computed}`);
    return `<li>${escaped(note)}${lines.map((line) => `<small>${escaped(line)}</small>`).join("")}</li>`;
  });
  return `<details${errata.length <= 3 ? " open" : ""}><summary>Errata</summary><ul>${items.join("")}</ul></details>`;
}

function badges(ledgers: LedgerSummary[]): string {
  return VERDICTS.map((verdict) => {
    const count = ledgers.reduce((sum, { verdicts }) => sum + Number(verdicts[verdict] ?? 0), 0);
    return count > 0 ? `<span class="verdict ${verdict}">${count} ${verdict}</span> ` : "";
  }).join("");
}

function cardHtml({ name, title, thumbnail, ledger, unfinished }: Card, hasPdf: boolean): string {
  const file = encodeURIComponent(name);
  const picture = thumbnail ? `<img alt="" src="data:image/png;base64,${escaped(thumbnail)}">` : "";
  return `<article class="card">
<a href="html/${file}.html">${picture}<h3>${escaped(title)}</h3></a>
<div class="mathjax_ignore"><p><small>${escaped(name)}${hasPdf ? ` · <a href="pdf/${file}.pdf">PDF</a>` : ""}</small></p>
<p>${unfinished ? '<span class="verdict fail">did not finish</span> ' : ""}${ledger ? badges([ledger]) : ""}</p>
${ledger ? errataList(ledger) : ""}</div>
</article>`;
}

/** The page that leads to every report: the papers, with their verdicts and errata, and then the other notebooks. */
export function indexPage(cards: Card[], hasPdf: (name: string) => boolean): string {
  const section = (heading: string, chosen: Card[]): string => {
    const totals = chosen.length > 1 ? badges(chosen.flatMap(({ ledger }) => ledger ?? [])) : "";
    const body = chosen.map((card) => cardHtml(card, hasPdf(card.name))).join("\n");
    return chosen.length > 0 ? `<h2>${heading}</h2>\n<p>${totals}</p>\n<div class="cards">\n${body}\n</div>` : "";
  };
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>padelab reports</title>
<style>${readFileSync(jupyterFile("report", "style.css"), "utf8")}</style></head>
<body><main class="index"><h1>Reports</h1>
${section(
  "Papers",
  cards.filter(({ ledger }) => ledger),
)}
${section(
  "Notebooks",
  cards.filter(({ ledger }) => !ledger),
)}
</main></body></html>`;
}
