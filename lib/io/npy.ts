// NumPy's .npy format, versions 1 to 3: a vector, a matrix, or a vector of records with named fields.
import { decimalType } from "../numeric/scalar.js";
import { cellBytes, requireCapacity } from "./capacity.js";
import { FileError, quote, type Warnings } from "./errors.js";
import type { ReadTableOptions } from "./options.js";
import { chooseColumns } from "./select.js";
import type { Cell, Contents, Real } from "./table.js";

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number | bigint;

const GETTERS: Record<string, Getter | undefined> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  i8: (view, at, little) => view.getBigInt64(at, little),
  u8: (view, at, little) => view.getBigUint64(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};
const MAX_COLUMNS = 1_000_000;

interface Field {
  name: string;
  size: number;
  complex: boolean;
  littleEndian: boolean;
  get: Getter;
}

export function isNpy(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 6) === "\x93NUMPY";
}

export function readNpyTable(bytes: Buffer, options: ReadTableOptions, warnings: Warnings): Contents {
  const { file } = warnings;
  const { digits, missing } = options;
  const textual = (["text", "header", "lines", "delimiter", "decimal", "encoding"] as const).find(
    (key) => options[key] !== undefined,
  );
  if (textual) throw new FileError({ file }, `the option ${textual} is for text, and this is a NumPy array`);
  const { fields, rows, start, byColumn } = readHeader(bytes, file);
  const offsets = [0];
  fields.forEach(({ size }, j) => offsets.push(offsets[j] + size));
  const rowBytes = offsets[fields.length];
  const found = bytes.length - start;
  if (found < rows * rowBytes)
    throw new FileError({ file }, `it is cut short: ${found} of ${rows * rowBytes} bytes of data are there`);
  if (found > rows * rowBytes)
    warnings.add({}, `${found - rows * rowBytes} bytes after the array, perhaps a second one, are not read`);

  const names = fields.map(({ name }, j) => name || `column ${j + 1}`);
  const chosen = chooseColumns(names, options.columns, file);
  const wanted = new Set(chosen.flat());
  requireCapacity(
    file,
    rows,
    chosen.reduce(
      (sum, [j, k]) => sum + cellBytes(fields[j].complex || k !== undefined ? "complex" : "real", digits),
      0,
    ),
  );
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, found);
  const gaps = new Set<number>();

  const columns = fields.map(({ size, complex, littleEndian, get }, j): Cell[] => {
    const place = { column: j + 1, name: names[j] };
    function real(offset: number, row: number): Real {
      const value = get(view, offset, littleEndian);
      if (typeof value === "number" && !Number.isFinite(value)) {
        const skip = missing === "skip" && Number.isNaN(value);
        if (skip) gaps.add(row);
        warnings.add(place, `the array holds ${value}${skip ? ", so the row is skipped" : ""}`);
      }
      if (digits !== undefined) return new (decimalType(digits))(typeof value === "number" ? value : String(value));
      if (typeof value === "bigint" && BigInt(Number(value)) !== value) {
        warnings.add(place, "a long integer is rounded to a double; the option digits keeps it whole");
      }
      return Number(value);
    }
    const values: Cell[] = [];
    for (let row = 0; wanted.has(j) && row < rows; row++) {
      const offset = byColumn ? offsets[j] * rows + row * size : offsets[j] + row * rowBytes;
      values.push(complex ? { re: real(offset, row), im: real(offset + size / 2, row) } : real(offset, row));
    }
    return values;
  });
  const kept = gaps.size === 0 ? columns : columns.map((column) => column.filter((_, row) => !gaps.has(row)));
  return { names, units: names.map(() => ""), columns: kept, chosen, comments: [], lineOf: () => undefined };
}

function readHeader(bytes: Buffer, file: string): { fields: Field[]; rows: number; start: number; byColumn: boolean } {
  const refuse = (cause: string): never => {
    throw new FileError({ file }, cause);
  };
  if (bytes.length < 12) refuse("it is cut short inside its NumPy header");
  const version = bytes[6];
  if (version < 1 || version > 3) refuse(`it has version ${version} of NumPy's format, and versions 1 to 3 are known`);
  const from = version === 1 ? 10 : 12;
  const start = from + bytes.readUIntLE(8, from - 8);
  if (start > bytes.length) refuse("it is cut short inside its NumPy header");
  const header = bytes.toString(version === 3 ? "utf8" : "latin1", from, Math.min(start, 1 << 20));

  const description = /'descr':\s*('[^']*'|\[.*\])/s.exec(header)?.[1];
  const dimensions = /'shape':\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(header)?.[1];
  if (!description || dimensions === undefined || !order)
    return refuse(`its NumPy header is damaged: ${quote(header)}`);
  const shape = (dimensions.match(/\d+/g) ?? []).map(Number);
  const structured = description.startsWith("[");
  if (shape.length > (structured ? 1 : 2))
    refuse(`its shape is (${shape.join(", ")}); reshape it into rows and columns`);
  const [rows = 1, width = 1] = shape;
  if (rows * width === 0) refuse("the array is empty");
  if (width > MAX_COLUMNS) refuse(`its ${width} columns pass the limit of ${MAX_COLUMNS}; save its transpose`);

  function field(name: string, type: string): Field {
    const [, endian, kind, size] = /^([<>|=]?)([a-z])(\d+)$/.exec(type) ?? [];
    const get = GETTERS[kind === "c" ? `f${Number(size) / 2}` : kind + size];
    if (!get)
      return refuse(`its type ${quote(type)} is not read; convert it to float64 or complex128, or save it as text`);
    return { name, size: Number(size), complex: kind === "c", littleEndian: endian !== ">", get };
  }
  if (!structured)
    return {
      fields: Array<Field>(width).fill(field("", description.slice(1, -1))),
      rows,
      start,
      byColumn: order === "True",
    };
  const pair = /\((['"])((?:(?!\1).)*)\1,\s*'([^']*)'\)/g;
  if (!/^\[[\s,]*\]$/.test(description.replace(pair, "")))
    refuse("its records hold arrays or further records, which make no table");
  const fields = [...description.matchAll(pair)].map(([, , name, type]) => field(name, type));
  return fields.length > 0 ? { fields, rows, start, byColumn: false } : refuse("the array is empty");
}

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : exponent === 0
        ? fraction * 2 ** -24
        : (1024 + fraction) * 2 ** (exponent - 25);
  return bits >> 15 ? -size : size;
}
