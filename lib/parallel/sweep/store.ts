// A sweep's folder: sweep.json says what is computed, and results/ holds one file for each finished point.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { FileError } from "../../io/errors.js";
import { readJson, writeJson } from "../../io/json.js";
import { isPlainObject } from "../../numeric/plain.js";
import { keyOf, type SweepPoint } from "./grid.js";

const FORMAT = "padelab-sweep";
const VERSION = 1;

export interface Plan {
  module: string;
  fingerprint: string;
  name: string;
  shared?: unknown;
  points: SweepPoint[];
}

export interface Manifest extends Plan {
  id: string;
  /** Set once results of different functions may lie side by side. */
  mixed?: boolean;
}

export interface Outcome {
  value?: unknown;
  error?: string;
}

export function readManifest(store: string): Manifest {
  const file = join(store, "sweep.json");
  const found = readJson<(Manifest & { format: string; version: number }) | null>(file);
  if (found?.format !== FORMAT) throw new FileError({ file }, "does not describe a sweep");
  if (found.version !== VERSION)
    throw new FileError({ file }, `has format version ${found.version}, and this padelab reads ${VERSION}; upgrade it`);
  if (!Array.isArray(found.points) || !found.points.every(isPlainObject) || typeof found.id !== "string")
    throw new FileError({ file }, "is damaged: it lacks its points or its id");
  return found;
}

/** Starts a store or checks it against the plan. Gives the plan as stored, which is what every point then sees. */
export function openStore(store: string, plan: Plan, acceptChanges: boolean): Manifest {
  const file = join(store, "sweep.json");
  const old = existsSync(file) ? readManifest(store) : undefined;
  if (!old && readdirSync(store).some((entry) => !entry.startsWith(".")))
    throw new FileError({ file: store }, "holds other files and no sweep; choose a new or an empty folder");
  const differs = (part: keyof Plan): boolean => !!old && keyOf({ x: old[part] }) !== keyOf({ x: plan[part] });
  const labels = { fingerprint: "module", name: "function's name", shared: "shared data", points: "grid" };
  const changed = (Object.keys(labels) as (keyof typeof labels)[]).filter(differs);
  if (changed.length > 0 && !acceptChanges) {
    const what = changed.map((part) => `the ${labels[part]}`).join(" and ");
    const advice = "choose another store, or keep its results with acceptChanges (--accept-changes)";
    throw new FileError({ file: store }, `${what} changed since this sweep began; ${advice}`);
  }
  const mixed = old?.mixed || changed.some((part) => part !== "points") || undefined;
  writeJson(file, { format: FORMAT, version: VERSION, id: old?.id ?? randomUUID(), mixed, ...plan });
  return readManifest(store);
}

export function outcomeFile(store: string, point: SweepPoint): string {
  const key = keyOf(point);
  return join(store, "results", key.slice(0, 2), `${key}.json`);
}

/** Undefined for a point that has no file, or a damaged one, and so is still to be computed. */
export function readOutcome(store: string, point: SweepPoint): Outcome | undefined {
  const file = outcomeFile(store, point);
  if (!existsSync(file)) return undefined;
  try {
    const found = readJson(file);
    return isPlainObject(found) && "parameters" in found ? found : undefined;
  } catch (error) {
    if (error instanceof FileError && error.message.includes("cannot be read")) throw error;
    return undefined;
  }
}

export function writeOutcome(store: string, point: SweepPoint, outcome: Outcome): void {
  writeJson(outcomeFile(store, point), { parameters: point, ...outcome });
}

function isHeld(file: string): boolean {
  try {
    const { host, pid } = readJson<{ host: string; pid: number }>(file);
    return host === hostname() && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Keeps a second run on this machine out of the store. Returns the function that lets it in again. */
export function lockStore(store: string): () => void {
  const file = join(store, ".lock");
  const release = (): void => rmSync(file, { force: true });
  try {
    mkdirSync(store, { recursive: true });
    if (!isHeld(file)) release();
    writeFileSync(file, JSON.stringify({ host: hostname(), pid: process.pid }), { flag: "wx" });
  } catch (error) {
    const cause = existsSync(file) ? `another run is using it; if none is, delete ${file}` : (error as Error).message;
    throw new FileError({ file: store }, `cannot be used as a store: ${cause}`);
  }
  return release;
}
