/** The base of every error that padelab throws on purpose. */
export class PadelabError extends Error {
  override name = "PadelabError";
}

/** An argument is outside what a function accepts. The message gives its name, its value and the valid range. */
export class ArgumentError extends PadelabError {
  override name = "ArgumentError";

  /** @param expected completes the sentence "`argument` must be ...". */
  constructor(
    readonly argument: string,
    readonly value: unknown,
    expected: string,
  ) {
    super(`${argument} must be ${expected}; got ${describe(value)}`);
  }
}

/** A method did not reach the accuracy that was asked of it, and has no result worth returning. */
export class ConvergenceError extends PadelabError {
  override name = "ConvergenceError";
}

/** The data do not determine an answer: a singular matrix, a division by zero, a rank with no gap. */
export class SingularError extends PadelabError {
  override name = "SingularError";
}

const LONGEST_QUOTE = 60;

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return shorten(String(value));
  if ("length" in value && typeof value.length === "number") {
    const short = Array.isArray(value) && value.length <= 4 && value.every((entry) => typeof entry !== "object");
    return short ? `[${value.map(describe).join(", ")}]` : `a list of length ${value.length}`;
  }
  if ("re" in value && "im" in value) return `{ re: ${describe(value.re)}, im: ${describe(value.im)} }`;
  const printable = typeof value.toString === "function" && value.toString !== Object.prototype.toString;
  return shorten(printable ? String(value) : `{ ${Object.keys(value).join(", ")} }`);
}

function shorten(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
