import { existsSync } from "node:fs";
import { copyFile, mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { CommandError } from "./errors.js";
import { inScratchFolder } from "./files.js";
import { capture, findOnPath, isProgram, lastLines } from "./processes.js";

const NAMES = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "chrome", "msedge"];
/** Where browsers live on the systems that do not put them on the PATH. */
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const PRINT_LIMIT_MS = 300_000;

export const NO_CHROMIUM =
  'no Chromium, Chrome or Edge is on the PATH; install one (such as "sudo apt install chromium")';

export function findChromium(): string | undefined {
  return findOnPath(NAMES) ?? USUAL_PLACES.find(isProgram);
}

export function printToPdf(chromium: string, page: string, pdf: string): Promise<void> {
  return inScratchFolder(async (folder) => {
    const draft = join(folder, "page.pdf");
    const args = [
      "--headless",
      "--disable-gpu",
      "--disable-background-networking",
      "--disable-component-update",
      "--no-first-run",
      "--no-pdf-header-footer",
      // Chromium refuses to run its sandbox as root.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      `--user-data-dir=${join(folder, "profile")}`,
      `--print-to-pdf=${draft}`,
      pathToFileURL(page).href,
    ];
    const { stderr } = await capture(chromium, args, { timeout: PRINT_LIMIT_MS });
    if (!existsSync(draft)) throw new CommandError(`${chromium} printed nothing for ${page}:\n${lastLines(stderr)}`);
    await mkdir(dirname(pdf), { recursive: true });
    await copyFile(draft, pdf);
  });
}
