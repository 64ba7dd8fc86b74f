/** One output in several forms, keyed by MIME type, as Jupyter's `display_data` carries it. PNGs are in base64. */
export type MimeBundle = Record<string, unknown>;

/** A value that knows how to show itself: a figure, a table, a formula. */
export interface Displayable {
  toMimeBundle(): MimeBundle | Promise<MimeBundle>;
}

/** The rich forms of a value, or `undefined` if plain text serves it best. */
export async function richBundle(value: unknown): Promise<MimeBundle | undefined> {
  const displayable = value as Partial<Displayable> | null | undefined;
  return typeof displayable?.toMimeBundle === "function" ? displayable.toMimeBundle() : undefined;
}
