import { join } from "node:path";
import { describe } from "vitest";

const folder = process.env.PADELAB_REFERENCE;

export const hasReference = Boolean(folder);

/** `describe` for tests that need the reference data. Read files inside `it`, which does not run when skipped. */
export const describeReference = describe.skipIf(!hasReference);

/** The path of a reference file, such as `referencePath("qnm/cook.csv")`. */
export function referencePath(name) {
  if (!folder) throw new Error("PADELAB_REFERENCE does not name the folder of reference data");
  return join(folder, name);
}
