// Structured cloning refuses Decimals and forgets the class of an error. These two functions carry both across.
import { Decimal } from "decimal.js";
import * as padelabErrors from "../numeric/errors.js";
import { isPlainObject } from "../numeric/plain.js";
import { decimalType } from "../numeric/scalar.js";

const TAG = "padelab.wire";

type Fields = Record<string, unknown>;
type Tagged =
  | { [TAG]: "decimal"; text: string; precision: number }
  | { [TAG]: "error"; name: string; message: string; stack?: string; ours: boolean; fields: Fields };

const ERROR_TYPES: Record<string, { prototype: Error } | undefined> = {
  ...{ EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError },
  ...padelabErrors,
};

/** A copy of `value` that can be posted. Instances of other classes are refused: they would lose their methods. */
export function pack(value: unknown): unknown {
  if (typeof value === "function" || typeof value === "symbol") throw unsendable(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(pack);
  if (ArrayBuffer.isView(value)) return value;
  if (Decimal.isDecimal(value)) {
    const { precision } = value.constructor as Decimal.Constructor;
    return { [TAG]: "decimal", text: value.valueOf(), precision } satisfies Tagged;
  }
  // By tag, not by instanceof: a notebook's cells run in a realm of their own.
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === "Error" || value instanceof Error) return packError(value as Error);
  if (kind === "Map") return new Map(pack([...(value as Map<unknown, unknown>)]) as [unknown, unknown][]);
  if (kind === "Set") return new Set(pack([...(value as Set<unknown>)]) as unknown[]);
  if (["ArrayBuffer", "SharedArrayBuffer", "Date", "RegExp", "WebAssembly.Module"].includes(kind)) return value;
  if (!isPlainObject(value)) throw unsendable(value);
  return mapFields(value, pack);
}

/** The inverse of `pack`, on the other side. */
export function unpack(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(unpack);
  if (value instanceof Map) return new Map(unpack([...value]) as [unknown, unknown][]);
  if (value instanceof Set) return new Set(unpack([...value]) as unknown[]);
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  if (!(TAG in value)) return mapFields(value, unpack);

  const tagged = value as Tagged;
  if (tagged[TAG] === "decimal") return new (decimalType(tagged.precision))(tagged.text);
  const { name, message, stack, ours, fields } = tagged;
  const type = ERROR_TYPES[name] ?? (ours ? padelabErrors.PadelabError : Error);
  const error = Object.setPrototypeOf(new Error(message), type.prototype) as Error;
  return Object.assign(error, mapFields(fields, unpack), { name, stack });
}

function packError(error: Error): Tagged {
  const fields: Fields = {};
  for (const [key, field] of Object.entries(error)) {
    try {
      fields[key] = pack(field);
    } catch {
      // The message describes the failure; a field that cannot travel must not hide it.
    }
  }
  const { name, message, stack } = error;
  return { [TAG]: "error", name, message, stack, ours: error instanceof padelabErrors.PadelabError, fields };
}

function mapFields(value: object, convert: (field: unknown) => unknown): Fields {
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, convert(field)]));
}

function unsendable(value: unknown): Error {
  const found = typeof value === "object" ? `an instance of ${value?.constructor.name}` : value;
  const expected = "plain data (numbers, strings, Decimals, arrays, typed arrays, plain objects)";
  return new padelabErrors.ArgumentError("what goes to or from a worker", found, expected);
}
