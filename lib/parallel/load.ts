import { ArgumentError } from "../numeric/errors.js";

export type Mapped = (input: unknown, shared: unknown) => unknown;

/** The function that the module at `url` exports as `name`. */
export async function loadFunction(url: string, name: string): Promise<Mapped> {
  const exports = (await import(url)) as Record<string, unknown>;
  if (typeof exports[name] === "function") return exports[name] as Mapped;
  const offered = Object.keys(exports).filter((key) => typeof exports[key] === "function");
  throw new ArgumentError("name", name, `a function that ${url} exports (${offered.join(", ") || "it has none"})`);
}
