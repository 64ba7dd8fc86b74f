// Holds each subpath's public types against its snapshot in test/api: node scripts/api.js [--update] [folder ...]
import { existsSync, readdirSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { readIfPresent, replaceFile } from "../dist/cli/files.js";
import { packageRoot, subpaths as builtSubpaths } from "../dist/kernel/packages.js";
import { readSurfaces } from "./api/surface.js";

const { values, positionals } = parseArgs({ options: { update: { type: "boolean" } }, allowPositionals: true });
process.chdir(packageRoot);
const subpaths = builtSubpaths();
const snapshots = existsSync("test/api") ? readdirSync("test/api").filter((file) => file.endsWith(".txt")) : [];
const known = [...new Set([...subpaths, ...snapshots.map((file) => file.slice(0, -".txt".length))])];
const folders = positionals.length > 0 ? positionals : known;
const unknown = folders.find((folder) => !known.includes(folder));
if (unknown) {
  console.error(`There is no subpath "${unknown}"; there are: ${subpaths.join(", ")}.`);
  process.exit(2);
}

const { surfaces, problems } = readSurfaces(subpaths.map((folder) => `dist/${folder}/index.d.ts`));
for (const folder of folders) {
  const file = `test/api/${folder}.txt`;
  const [before, now] = [readIfPresent(file) ?? "", surfaces[subpaths.indexOf(folder)] ?? ""];
  if (before === now) continue;
  if (!values.update) {
    const only = (a, b, sign) =>
      a.split("\n").flatMap((line) => (b.split("\n").includes(line) ? [] : [`${sign} ${line}`]));
    const changes = [...only(before, now, "-"), ...only(now, before, "+")].slice(0, 20).join("\n");
    problems.push(
      `padelab/${folder} differs from ${file}. If that is meant: npm run api -- --update ${folder}\n${changes}`,
    );
  } else if (now) replaceFile(file, now);
  else rmSync(file);
}
for (const problem of problems) console.error(problem);
console.log(`Checked the public types of ${folders.length} subpaths: ${problems.length} problems.`);
process.exitCode = problems.length > 0 ? 1 : 0;
