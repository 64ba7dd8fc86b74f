import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** A folder that is removed after the calling test file, and a function that saves a new file in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "padelab-io-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  let count = 0;
  function save(content) {
    const path = join(folder, `${++count}.dat`);
    writeFileSync(path, content);
    return path;
  }
  return { folder, save };
}
