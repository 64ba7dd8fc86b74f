// npm run samples [-- name ...]: makes the files in data/samples from the project's own models, one module each.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const asked = process.argv.slice(2);
for (const file of readdirSync(new URL("samples", import.meta.url))) {
  if (asked.length > 0 && !asked.some((start) => file.startsWith(start))) continue;
  const { write } = await import(`./samples/${file}`);
  await write(fileURLToPath(new URL(`../data/samples/${file.replace(/\.js$/, "")}`, import.meta.url)));
}
