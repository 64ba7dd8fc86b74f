import { inspect } from "node:util";
import { richBundle } from "./bundle.js";
import { isDisplayable } from "./displayable.js";
import { notebookDisplay } from "./host.js";

/**
 * Shows each value in turn: figures, tables, formulas, whatever has `toLatex()`, and results as tables. Promises are
 * awaited. Outside a notebook it prints their text.
 *
 * @example await show(pade(coefficients, { m: 2, n: 2 }), plot([{ x, y }]))
 */
export async function show(...values: unknown[]): Promise<void> {
  const display = notebookDisplay();
  for (const value of await Promise.all(values)) {
    if (Array.isArray(value) && value.length > 0 && value.every(isDisplayable)) {
      await show(...value);
    } else if (!display && isDisplayable(value)) {
      console.log(value.toString());
    } else {
      const bundle = (await richBundle(value)) ?? { "text/plain": typeof value === "string" ? value : inspect(value) };
      if (display) display(bundle);
      else console.log(bundle["text/plain"]);
    }
  }
}
