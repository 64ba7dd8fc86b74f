import { randomUUID } from "node:crypto";
import type { MimeBundle } from "./displayable.js";

interface KernelDisplay {
  display(bundle: MimeBundle, options?: { id?: string; update?: boolean }): void;
}

interface TslabDisplay {
  raw(type: string, content: unknown): void;
}

interface Tslab {
  display: TslabDisplay;
  newDisplay(): TslabDisplay;
}

/** Stock tslab sends one form of an output: the first of these that it has. */
const TSLAB_PREFERENCE = ["image/png", "text/html", "text/latex", "text/plain"];

function kernel(): KernelDisplay | undefined {
  return (globalThis as Record<symbol, KernelDisplay | undefined>)[Symbol.for("padelab.display")];
}

/** Only the copy of tslab that runs the kernel can display, and the cells' own `require` leads to it. */
function tslab(): Tslab | undefined {
  return (globalThis as { __tslab__?: { require(name: string): Tslab } }).__tslab__?.require("tslab");
}

function sendOneForm(display: TslabDisplay, bundle: MimeBundle): void {
  const type = TSLAB_PREFERENCE.find((candidate) => candidate in bundle) ?? Object.keys(bundle)[0];
  display.raw(type, bundle[type]);
}

/** Whether the notebook is being executed for the record, with nobody watching. */
export function isHeadless(): boolean {
  return process.env.PADELAB_HEADLESS === "1";
}

/** What sends outputs to the notebook, or `undefined` in a plain script. */
export function notebookDisplay(): ((bundle: MimeBundle) => void) | undefined {
  const ours = kernel();
  if (ours) return (bundle) => ours.display(bundle);
  const stock = tslab();
  return stock && ((bundle) => sendOneForm(stock.display, bundle));
}

/** Like `notebookDisplay`, but each call replaces what the last one showed. */
export function updatingDisplay(): ((bundle: MimeBundle) => void) | undefined {
  const ours = kernel();
  if (!ours) {
    const display = tslab()?.newDisplay();
    return display && ((bundle) => sendOneForm(display, bundle));
  }
  const id = randomUUID();
  let update = false;
  return (bundle) => {
    ours.display(bundle, { id, update });
    update = true;
  };
}
