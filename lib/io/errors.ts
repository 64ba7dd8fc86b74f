import { PadelabError } from "../numeric/errors.js";

/** Where in a file something is. Lines and columns count from 1, as editors count them. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
  /** The column's name. */
  name?: string;
}

/** A file cannot be read or written, or what it holds is damaged or ambiguous. */
export class FileError extends PadelabError {
  override name = "FileError";
  readonly file: string;
  readonly line?: number;
  readonly column?: number;

  constructor(place: Place, cause: string) {
    super(located(place, cause));
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
  }
}

export function located({ file, line, column, name }: Place, message: string): string {
  const named = name && name !== `column ${column}` ? ` (${shorten(name)})` : "";
  return `${file}${line ? `, line ${line}` : ""}${column ? `, column ${column}${named}` : ""}: ${message}`;
}

/** A file's text as it appears in a message: short, and with its control characters escaped. */
export function quote(text: string): string {
  return `"${shorten(text)}"`;
}

function shorten(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text).slice(1, -1);
}

/** Collects a reader's warnings. One that recurs is given once, at its first place, with a count. */
export class Warnings {
  private readonly found = new Map<string, { text: string; count: number }>();

  constructor(readonly file: string) {}

  add(place: Omit<Place, "file">, message: string): void {
    const key = `${place.column} ${message}`;
    const known = this.found.get(key);
    if (known) known.count++;
    else this.found.set(key, { text: located({ ...place, file: this.file }, message), count: 1 });
  }

  list(): string[] {
    return [...this.found.values()].map(({ text, count }) => (count > 1 ? `${text} (and ${count - 1} more)` : text));
  }
}
