import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { findChromium, NO_CHROMIUM, printToPdf } from "./chromium.js";
import { Environment, jupyterFile } from "./environment.js";
import { CommandError } from "./errors.js";
import { replaceFile } from "./files.js";
import { joined, type Notebook, notebookText, readNotebook, sameSources } from "./ipynb.js";
import { capture, lastLines, sideBySide } from "./processes.js";
import { notebookName, type Project, shown } from "./project.js";
import { type Card, cardOf, indexPage } from "./report-index.js";
import { reproduce, type ReproduceOptions } from "./reproduce.js";
import { typeset } from "./typeset.js";

export interface ReportOptions extends Pick<ReproduceOptions, "jobs" | "timeout"> {
  code: boolean;
  pdf: boolean;
  /** Run every notebook first, and not only those that lack outputs. */
  execute: boolean;
}

/** Writes a page for each notebook and the index of all pages so far. Resolves to false if a notebook had failed. */
export async function report(project: Project, files: string[], options: ReportOptions): Promise<boolean> {
  const chromium = options.pdf ? findChromium() : undefined;
  if (options.pdf && !chromium) throw new CommandError(`--pdf needs a browser, and ${NO_CHROMIUM}`);
  const unrun = files.filter((file) => options.execute || !hasRun(latest(project, file)));
  const failed = unrun.length > 0 ? await reproduce(project, unrun, options) : [];
  const environment = await new Environment(project).prepare();
  const cardFolder = project.path("reports", "html", ".cards");
  const pdfOf = (name: string): string => project.path("reports", "pdf", `${name}.pdf`);

  await sideBySide(files, options.jobs ?? availableParallelism(), async (file) => {
    const [name, notebook] = [notebookName(file), latest(project, file)];
    const card = cardOf(name, notebook, !hasRun(notebook));
    const page = project.path("reports", "html", `${name}.html`);
    const html = await convert(
      environment,
      file,
      { ...notebook, metadata: { ...notebook.metadata, title: card.title } },
      options.code,
    );
    replaceFile(page, typeset(relink(html, dirname(file), dirname(page))));
    replaceFile(join(cardFolder, `${name}.json`), JSON.stringify(card));
    if (card.unfinished || card.ledger?.verdicts.fail) failed.push(file);
    console.log(`wrote ${shown(page)}${failed.includes(file) ? ", of a run that failed" : ""}`);
    rmSync(pdfOf(name), { force: true });
    if (!chromium) return;
    await printToPdf(chromium, page, pdfOf(name));
    console.log(`wrote ${shown(pdfOf(name))}`);
  });

  const cards = readdirSync(cardFolder)
    .sort()
    .map((file): Card => JSON.parse(readFileSync(join(cardFolder, file), "utf8")))
    .filter(({ name }) => existsSync(project.path("reports", "html", `${name}.html`)));
  const index = project.path("reports", "index.html");
  replaceFile(index, typeset(indexPage(cards, (name) => existsSync(pdfOf(name)))));
  console.log(`wrote ${shown(index)}`);
  return failed.length === 0;
}

/** The copy that `reproduce` left, if it is of the present cells and has the newer outputs; otherwise the notebook. */
function latest(project: Project, file: string): Notebook {
  const [notebook, executed] = [readNotebook(file), project.executed(notebookName(file))];
  if (!existsSync(executed)) return notebook;
  const copy = readNotebook(executed);
  const newer = !hasRun(notebook) || statSync(executed).mtimeMs > statSync(file).mtimeMs;
  return newer && sameSources(copy, notebook) ? copy : notebook;
}

/** Whether every code cell has run, with no error that its tags do not announce. */
function hasRun({ cells }: Notebook): boolean {
  return cells.every(({ cell_type: type, source, execution_count: count, outputs = [], metadata }) => {
    const tags = metadata?.tags ?? [];
    if (type !== "code" || !joined(source).trim() || tags.includes("skip-execution")) return true;
    return Boolean(count) && (tags.includes("raises-exception") || !outputs.some((output) => output.traceback));
  });
}

/** nbconvert reads the notebook from its input, in the notebook's folder, where it finds the images to embed. */
async function convert(environment: Environment, file: string, notebook: Notebook, code: boolean): Promise<string> {
  const template = ["--template=report", `--TemplateExporter.extra_template_basedirs=${jupyterFile()}`];
  const args = ["-m", "nbconvert", "--stdin", "--stdout", "--to=html", "--embed-images", ...template];
  const { ok, stdout, stderr } = await capture(environment.python, code ? args : [...args, "--no-input"], {
    cwd: dirname(file),
    env: environment.variables,
    input: notebookText(notebook),
  });
  if (!ok) throw new CommandError(`nbconvert failed on ${shown(file)}:\n${lastLines(stderr)}`);
  return stdout;
}

/** Points links to notebooks at their reports, and other relative links at their files as seen from the report. */
function relink(html: string, from: string, to: string): string {
  return html.replace(/(<a [^>]*?href=")(?![a-z][\w+.-]*:|\/)([^"#?]+)/gi, (_link, opening: string, path: string) => {
    if (path.endsWith(".ipynb")) return `${opening}${notebookName(path)}.html`;
    const route = relative(to, resolve(from)).split(sep).map(encodeURIComponent).join("/");
    return `${opening}${route}/${path}`;
  });
}
