import { isDisplayable, type MimeBundle } from "./displayable.js";
import { hasLatex, latex } from "./latex.js";
import { resultBundle } from "./result.js";

export type { MimeBundle };

/** The rich forms of a value, or `undefined` if plain text serves it best. */
export async function richBundle(value: unknown): Promise<MimeBundle | undefined> {
  if (isDisplayable(value)) return value.toMimeBundle();
  if (hasLatex(value)) return latex(value).toMimeBundle();
  return resultBundle(value);
}
