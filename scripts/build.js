// Brings a clone up to date: the npm packages, dist/, and the types that notebooks import. It needs only Node.
// With --installed (npm's own call, after an install) the packages are taken as they are.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { requireRecentNode } from "../bin/node-version.js";

const read = (file) => (existsSync(file) ? readFileSync(file, "utf8") : "");
const digest = (text) => createHash("sha256").update(text).digest("hex");
const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : []);

function node(...args) {
  // Standard output is left to npm, which prints a tarball's name there.
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function installPackages() {
  const record = "node_modules/.padelab-lock";
  const wanted = digest(read("package-lock.json"));
  if (!process.argv.includes("--installed") && read(record) !== wanted) {
    const npm = process.env.npm_execpath;
    if (!npm) throw new Error('Run this through npm: "npm run build".');
    console.error("Installing the npm packages ...");
    node(npm, "ci", "--ignore-scripts", "--include=dev");
  }
  writeFileSync(record, wanted);
}

function compile() {
  const record = "dist/.sources";
  const sources = ["tsconfig.json", "package-lock.json", ...filesIn("lib").map((file) => `lib/${file}`)];
  const state = digest(sources.map((file) => `${file} ${statSync(file, { throwIfNoEntry: false })?.mtimeMs}`).join());
  if (read(record) === state) return;
  console.error("Building ...");
  for (const file of filesIn("dist").filter((file) => /\.(js|d\.ts)$/.test(file))) {
    if (!existsSync(`lib/${file.replace(/\.(js|d\.ts)$/, ".ts")}`)) rmSync(`dist/${file}`);
  }
  node("node_modules/typescript/bin/tsc");
  writeFileSync(record, state);
}

// The vector kernel. Its compiler takes seconds to start, so it runs only when the source or its version has changed.
function assemble() {
  const [source, target] = ["assembly/teukolsky-step.ts", "dist/teukolsky/time-domain/step.wasm"];
  const flags = ["-O3", "--noAssert", "--enable", "simd", "--runtime", "stub", "--importMemory"];
  const record = "dist/.assembly";
  const state = digest([read(source), read("node_modules/assemblyscript/package.json"), ...flags].join());
  if (read(record) === state && existsSync(target)) return;
  console.error("Assembling ...");
  node("node_modules/assemblyscript/bin/asc.js", source, "--outFile", target, ...flags);
  writeFileSync(record, state);
}

// Node lets a package import itself by name, but tslab's TypeScript looks only in node_modules.
function pointTypesAtBuild() {
  const typesVersions = { "*": { "*": ["../../dist/*/index.d.ts"] } };
  mkdirSync("node_modules/padelab", { recursive: true });
  writeFileSync("node_modules/padelab/package.json", JSON.stringify({ name: "padelab", typesVersions }));
}

requireRecentNode();
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
installPackages();
compile();
assemble();
pointTypesAtBuild();
