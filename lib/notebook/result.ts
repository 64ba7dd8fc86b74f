import { isBareComplex } from "../numeric/plain.js";
import { cell, isList, isRecord } from "./cell.js";
import type { MimeBundle } from "./displayable.js";
import { paragraph, tabulate, toOutput, words, type Markup } from "./markup.js";
import { tableMarkup } from "./table.js";

const DEEPEST = 3;
const MOST_FIELDS = 60;
const LONG = { fold: 21, maxRows: 60 };

/** An estimate of an error deserves three digits. */
const ERROR_DIGITS = 3;
const ERROR_FIELD = /(^|\.)error(\.|$)|[a-z]Error$/;

function listMarkup(list: readonly unknown[], title?: string): Markup {
  const names = isRecord(list[0]) ? Object.keys(list[0]) : [];
  const digits = Object.fromEntries(names.filter((name) => ERROR_FIELD.test(name)).map((name) => [name, ERROR_DIGITS]));
  return tableMarkup(list, { title, digits, ...LONG });
}

function isRecords(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value.length > 0 && value.every(isRecord);
}

/** A record's data, with nested records spread out under dotted names. Methods and absent fields are left out. */
function fieldsOf(record: Record<string, unknown>, prefix = "", depth = 1): [string, unknown][] {
  return Object.entries(record).flatMap(([name, value]): [string, unknown][] => {
    if (typeof value === "function" || value === undefined) return [];
    const nested = isRecord(value) && depth < DEEPEST;
    return nested ? fieldsOf(value, `${prefix}${name}.`, depth + 1) : [[prefix + name, value]];
  });
}

function recordBlocks(record: Record<string, unknown>): Markup[] {
  const fields = fieldsOf(record);
  const rows: Markup[][] = [];
  const tables: Markup[] = [];
  const notes: Markup[] = [];
  for (const [i, [name, value]] of fields.entries()) {
    if (/(^|\.)warnings$/.test(name) && Array.isArray(value)) {
      notes.push(...value.map((warning) => paragraph(`Warning: ${cell(warning).text}`)));
    } else if (i >= MOST_FIELDS) {
      if (i === MOST_FIELDS) notes.push(paragraph(`${fields.length - i} of ${fields.length} fields are not shown.`));
    } else if (isRecords(value)) {
      tables.push(listMarkup(value, name));
    } else {
      rows.push([words(name), { ...cell(value, ERROR_FIELD.test(name) ? ERROR_DIGITS : undefined), left: true }]);
    }
  }
  return [...(rows.length > 0 ? [tabulate(undefined, rows)] : []), ...tables, ...notes];
}

/** A result of the library, or any plain data, as tables; `undefined` for what is not data or needs no table. */
export function resultBundle(value: unknown): MimeBundle | undefined {
  if (isBareComplex(value)) return { "text/plain": cell(value, typeof value.re === "number" ? 17 : undefined).text };
  let blocks: Markup[] = [];
  if (isRecord(value)) blocks = recordBlocks(value);
  else if (Array.isArray(value) && value.some((entry) => typeof entry === "object" && entry !== null)) {
    blocks = [listMarkup(value)];
  } else if (isList(value) && value.length > LONG.fold) blocks = [tableMarkup(value, { maxRows: 10 })];
  return blocks.length > 0 ? toOutput(blocks).toMimeBundle() : undefined;
}
