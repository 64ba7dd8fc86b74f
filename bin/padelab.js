#!/usr/bin/env node
import { requireRecentNode } from "./node-version.js";

requireRecentNode();
const { main } = await import("../dist/cli/main.js");
process.exitCode = await main(process.argv.slice(2));
