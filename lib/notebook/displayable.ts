/** One output in several forms, keyed by MIME type, as Jupyter's `display_data` carries it. PNGs are in base64. */
export type MimeBundle = Record<string, unknown>;

/** A value that knows how to show itself: a figure, a table, a formula. */
export interface Displayable {
  toMimeBundle(): MimeBundle | Promise<MimeBundle>;
  /** The plain-text form. */
  toString(): string;
}

export function isDisplayable(value: unknown): value is Displayable {
  return typeof value === "object" && typeof (value as Displayable | null)?.toMimeBundle === "function";
}

/** An output whose forms are known. Where nothing shows it richly, as in `console.log`, it prints as its text. */
export class Output implements Displayable {
  readonly #bundle: MimeBundle;

  constructor(bundle: MimeBundle & { "text/plain": string }) {
    this.#bundle = bundle;
  }

  toMimeBundle(): MimeBundle {
    return { ...this.#bundle };
  }

  toString(): string {
    return this.#bundle["text/plain"] as string;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
