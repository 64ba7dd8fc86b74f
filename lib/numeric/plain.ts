// Telling plain data from instances of classes.

/** An object literal. Prototypes are counted, not compared, since a cell's objects may come from another realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** `{ re, im }` and nothing else, so that no field of a larger record goes unseen. */
export function isBareComplex(value: unknown): value is { re: unknown; im: unknown } {
  if (typeof value !== "object" || value === null || !("re" in value && "im" in value)) return false;
  return Object.keys(value).length === 2;
}
