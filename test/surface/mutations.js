// Turns one valid call into many bad ones, by spoiling one argument, field or entry at a time.
import { readdirSync, readFileSync } from "node:fs";

const marks = new WeakMap();
const mark = (kind) => (value) => (marks.set(value, kind), value);

/** An options object: an unknown key must be refused. */
export const options = mark("options");
/** A list that must be as long as another. */
export const paired = mark("paired");
/** A result of the library, handed back to it: it is replaced whole, and never altered. */
export const whole = mark("whole");
/** Free-form data, in which NaN and text have a meaning. Any change may be accepted. */
export const free = mark("free");

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);

/** Each is a label, the replacement, and whether it must be refused. The others may also give a result without NaN. */
function* replacements(value) {
  yield ["missing", undefined, false];
  yield ["null", null, false];
  if (typeof value === "string") {
    yield ["empty", "", false];
    yield ["an object", { wrong: 1 }, true];
    return;
  }
  yield ["text", "wrong", true];
  yield ["NaN", NaN, true];
  if (typeof value === "number") {
    yield ["1e9", 1e9, false];
    yield ["1e15", 1e15, false];
  } else if (typeof value === "function") {
    if (!marks.has(value)) yield ["a function that gives NaN", () => NaN, false];
  } else if (isList(value)) {
    yield ["empty", value.slice(0, 0), false];
    yield ["one shorter", value.slice(0, -1), marks.get(value) === "paired"];
  } else if (typeof value === "object") {
    yield ["empty", {}, false];
    if (marks.get(value) === "options") yield ["given an unknown option", { ...value, misspelt: 1 }, true];
  }
}

function* spoil(value, path) {
  const kind = marks.get(value);
  for (const [label, spoilt, refuse] of replacements(value)) {
    yield { path, label, spoilt, refuse: refuse && kind !== "free", free: kind === "free" };
  }
  if (typeof value !== "object" || kind === "whole" || kind === "free") return;
  for (const key of isList(value) ? [value.length >> 1] : Object.keys(value)) {
    for (const inner of spoil(value[key], `${path}.${key}`)) {
      // A typed array holds only numbers, and one huge entry of a list is data, not a size.
      if (ArrayBuffer.isView(value) && inner.label !== "NaN") continue;
      if (isList(value) && value.length > 2 && /^1e/.test(inner.label) && typeof value[key] === "number") continue;
      const copy = isList(value) ? value.slice() : { ...value };
      copy[key] = inner.spoilt;
      yield { ...inner, spoilt: copy };
    }
  }
}

/** The valid call first, then the bad ones. */
export function mutations(valid) {
  const refuse = valid.refused === true;
  const calls = [{ path: "the call", label: refuse ? "on an empty folder" : "valid", args: valid, refuse }];
  valid.forEach((value, k) => {
    for (const { spoilt, ...rest } of spoil(value, `argument ${k}`)) {
      // Without the `onProgress` that stops it, long work would rightly run to its end.
      const unstoppable = value.onProgress && !spoilt?.onProgress && ["missing", "empty"].includes(rest.label);
      if (!unstoppable) calls.push({ ...rest, args: valid.with(k, spoilt) });
    }
  });
  return calls;
}

const BAD = { missing: undefined, null: null, NaN, text: "wrong", empty: [], "1e15": 1e15 };
const ours = (value) => value !== Object.prototype && value !== Function.prototype && value !== null;

const snapshots = new URL("../api/", import.meta.url);
const types = readdirSync(snapshots)
  .filter((name) => name.endsWith(".txt"))
  .map((name) => readFileSync(new URL(name, snapshots), "utf8"))
  .join("");
const takingArguments = new Set(Array.from(types.matchAll(/^ +(\w+)(?:<.*?>)?\(\w/gm), ([, name]) => name));

/** Bad calls of the public methods of a result, or of the result itself if it is a function. */
export function methodCalls(result) {
  if (Object(result) !== result || isList(result) || result.toStringTag === "[object Decimal]") return [];
  const methods = typeof result === "function" ? [["()", result]] : [];
  for (let owner = result; ours(owner); owner = Object.getPrototypeOf(owner)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (typeof value === "function" && key !== "constructor" && takingArguments.has(key))
        methods.push([`.${key}`, value]);
    }
  }
  return methods.flatMap(([path, method]) =>
    Object.entries(BAD).map(([label, bad]) => ({
      path,
      label,
      run: () => method.apply(result, Array(Math.max(1, method.length)).fill(bad)),
    })),
  );
}
