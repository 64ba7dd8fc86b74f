// Writes docs/papers.md from the papers' notebooks and ledgers. With --check it only tells whether the page is current.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import Papa from "papaparse";
import { format, resolveConfig } from "prettier";

const at = (path) => new URL(`../${path}`, import.meta.url);
const VERDICTS = ["match", "close", "erratum", "not-reproducible"];
const text = (words) => words.replace(/[\\|*_<]/g, "\\$&");
const row = (cells) => `| ${cells.join(" | ")} |`;
const grid = (head, rows) => [row(head), row(head.map(() => "---")), ...rows.map(row)].join("\n");

function readPaper(file) {
  const name = file.replace(".ipynb", "");
  const { cells, metadata } = JSON.parse(readFileSync(at(`notebooks/papers/${file}`), "utf8"));
  const [title, citation] = cells[0].source.join("").split("\n\n");
  const rows = Papa.parse(readFileSync(at(`data/papers/${name}/published.csv`), "utf8"), {
    header: true,
    skipEmptyLines: true,
  }).data;
  const itemsOf = (cell) =>
    (cell.metadata.tags ?? []).filter((tag) => tag.startsWith("item:")).map((tag) => tag.slice(5));
  const caption = (k) =>
    cells
      .slice(0, k)
      .findLast((cell) => cell.cell_type === "markdown")
      .source.join("");
  const standIns = cells.flatMap((cell, k) =>
    itemsOf(cell).length > 0 && /stand-in/i.test(caption(k) + cell.source.join("")) ? itemsOf(cell) : [],
  );
  return {
    name,
    title: title.replace(/^# /, ""),
    citation,
    rows,
    standIns: [...new Set(standIns)],
    ...metadata.padelab.ledger,
  };
}

function byNote(rows) {
  const groups = new Map();
  for (const one of rows) groups.set(one.note, [...(groups.get(one.note) ?? []), one]);
  return [...groups];
}

function section({ name, title, citation, rows, standIns, errata }) {
  const short = (value) => String(Number(Number(value).toPrecision(7)));
  const misprints = byNote(errata).map(([note, [{ key, printed, computed }, ...more]]) => [
    `\`${key}\`${more.length > 0 ? ` and ${more.length} more` : ""}`,
    printed,
    computed.includes("/") ? computed : short(computed),
    text(note),
  ]);
  const missing = byNote(rows.filter(({ status }) => status === "not-reproducible")).map(
    ([note, group]) => `- ${[...new Set(group.map(({ item }) => item))].join(", ")} (${group.length}): ${text(note)}`,
  );
  return [
    `## ${title}`,
    `${citation} [Notebook](../notebooks/papers/${name}.ipynb).`,
    standIns.length > 0 && `Stand-ins for what the paper does not give are shown with ${standIns.join(", ")}.`,
    misprints.length > 0 && grid(["erratum", "printed", "computed", "why"], misprints),
    missing.length > 0 && `Not reproducible:\n\n${missing.join("\n")}`,
  ].filter(Boolean);
}

const papers = readdirSync(at("notebooks/papers"))
  .filter((file) => file.endsWith(".ipynb"))
  .sort()
  .map(readPaper);
const counts = papers.map(({ name, verdicts }) => [
  `[${name}](../notebooks/papers/${name}.ipynb)`,
  ...VERDICTS.map((verdict) => verdicts[verdict] ?? 0),
]);
const totals = VERDICTS.map((_, k) => counts.reduce((sum, line) => sum + line[k + 1], 0));
const page = [
  "# The papers",
  "Each notebook recomputes a paper and holds every printed number against the result. A value is a _match_ within a unit " +
    "of its last digit; _close_ within a wider tolerance whose cause is stated; an _erratum_ if the print is wrong; and " +
    "_not reproducible_ for the reason given. Slips in formulas are listed in the notebooks. The methods and their " +
    "results belong to the authors: cite them when you use them. `npm run docs` writes this page from the ledgers.",
  grid(["paper", ...VERDICTS], [...counts, ["all", ...totals]]),
  ...papers.flatMap(section),
].join("\n\n");

const target = at("docs/papers.md");
const formatted = await format(page, { ...(await resolveConfig(target)), parser: "markdown" });
if (!process.argv.includes("--check")) writeFileSync(target, formatted);
else if (readFileSync(target, "utf8") !== formatted) {
  console.error("docs/papers.md is out of date: run npm run docs");
  process.exitCode = 1;
}
