#!/usr/bin/env node
import { existsSync } from "node:fs";
import { requireRecentNode } from "./node-version.js";

requireRecentNode();
if (!existsSync(new URL("../dist/cli/main.js", import.meta.url))) {
  console.error('This copy of padelab is not built. Run "npm run build" in its folder.');
  process.exit(1);
}
const { main } = await import("../dist/cli/main.js");
process.exitCode = await main(process.argv.slice(2));
