import { writeFileAtomically } from "../../io/files.js";
import { ArgumentError } from "../../numeric/errors.js";
import { requireFunction, requireOptions } from "../../numeric/guards.js";
import type { Displayable } from "../displayable.js";
import { isHeadless } from "../host.js";
import { counted } from "../markup.js";
import { flatten, nearestKeys, parametersOf, under, type Claim } from "./claims.js";
import { parseNumber } from "../numbers.js";
import { judge, LedgerError, listed, readPublished, type PublishedRow } from "./published.js";
import { claimReport, summaryReport, type Entry } from "./report.js";

/**
 * A number, a Decimal, a decimal or `p/q` string; or a complex number, a record or a list of such. `null` claims a row
 * that is not reproducible without a value.
 */
export type Computed = number | bigint | string | object | null;

export interface ClaimOptions {
  /** Pass over values for which the paper prints nothing, instead of refusing their keys. Default false. */
  sparse?: boolean;
}

/** A paper's printed values, and what the notebook has computed for them. */
export interface Ledger {
  /**
   * Hands over computed values and returns their table, to show. Records add `/name` to the key, complex numbers `/re`
   * and `/im`, and a list counts through the key's `{0}` or `{1}`.
   *
   * @example ledger.claim("table6/n=4", { cond, "mode{1}": modes.map((m) => ({ alpha: m.amplitude })) })
   */
  claim(prefix: string, values: Computed, options?: ClaimOptions): Displayable;
  claim(values: object, options?: ClaimOptions): Displayable;
  /**
   * Claims every row under `pattern` (a key prefix, in which `*` is any text) with what `compute` returns for it. It
   * gets the key's `name=number` parts, and the key. Returning `undefined` leaves a row to another cell.
   *
   * @example ledger.claimEach("table1/a=*", ({ a, m, r0 }) => circularFlux({ a, m, r: r0 }).infinity)
   */
  claimEach(
    pattern: string,
    compute: (parameters: Record<string, number>, key: string) => Computed | undefined,
  ): Displayable;
  /** Claims, without values, the open rows under `pattern` that are marked not reproducible, and gives the reasons. */
  notReproducible(pattern?: string): Displayable;
  /** One table of all that has been claimed for these items (`"table1"`), in however many calls. */
  table(...items: string[]): Displayable;
  /** The value of a row that is marked as an input. */
  input(key: string): number;
  /** Any row's value as the paper prints it: to draw beside a result, or to read an input with all its digits. */
  printed(key: string): string;
  /** The keys under `pattern`, inputs included, in the file's order. */
  keys(pattern?: string): string[];
  /** The counts and the errata, to show last. Throws a `LedgerError` if a row failed or was never claimed. */
  summary(): Displayable;
}

const UNCLAIMED = "no cell claimed this value";

function failure({ row, computed, claimed }: Entry): string {
  if (!claimed) return UNCLAIMED;
  const corrected = row.corrected && ` (corrected to ${row.corrected})`;
  return `printed ${row.printed}${corrected}, computed ${computed}, tolerance ${row.tolerance || "the last digit"}`;
}

class PaperLedger implements Ledger {
  readonly #paper: string;
  readonly #rows: Map<string, PublishedRow>;
  readonly #entries = new Map<string, Entry>();

  constructor(paper: string) {
    this.#paper = paper;
    this.#rows = readPublished(paper, process.cwd());
    for (const row of this.#rows.values()) {
      if (row.status !== "input") this.#entries.set(row.key, { row, computed: "", verdict: "fail", claimed: false });
    }
    this.#writeRecord();
  }

  claim(first: string | object, second?: Computed, third?: ClaimOptions): Displayable {
    const [prefix, values, options = {}] = typeof first === "string" ? [first, second, third] : ["", first, second];
    const { sparse } = requireOptions("options", options as ClaimOptions, ["sparse"]);
    const claims = flatten(prefix, values, (key) => this.#rows.has(key));
    return this.#enter(sparse ? claims.filter(([key]) => this.#entries.has(key)) : claims, prefix);
  }

  claimEach(pattern: string, compute: Parameters<Ledger["claimEach"]>[1]): Displayable {
    requireFunction("compute", compute);
    const keys = [...this.#entries.keys()].filter(under(pattern));
    const claims = keys.flatMap((key) => {
      const value = compute(parametersOf(key), key);
      // The row of a real or an imaginary part takes its part of a complex number.
      const part = /\/(re|im)$/.exec(key)?.[1];
      const own = part && typeof value === "object" && value && part in value ? Reflect.get(value, part) : value;
      return value === undefined ? [] : flatten(key, own, (name) => this.#rows.has(name));
    });
    return this.#enter(claims, pattern);
  }

  notReproducible(pattern = ""): Displayable {
    const isUnder = under(pattern);
    const open = [...this.#entries.values()].filter(
      ({ row, computed }) => row.status === "not-reproducible" && computed === "" && isUnder(row.key),
    );
    const claims = open.map(({ row }): Claim => [row.key, ""]);
    return this.#enter(claims, pattern);
  }

  table(...items: string[]): Displayable {
    const entries = [...this.#entries.values()].filter(({ row, claimed }) => claimed && items.includes(row.item));
    const empty = items.filter((item) => !entries.some(({ row }) => row.item === item));
    if (empty.length > 0 || items.length === 0) throw new ArgumentError("item", empty[0], "an item with claims");
    return claimReport(entries);
  }

  input(key: string): number {
    const row = this.#row(key);
    if (row.status !== "input") throw new LedgerError(`${key} is a result of the paper, not one of its inputs`);
    return parseNumber(row.printed)!.toNumber();
  }

  printed(key: string): string {
    return this.#row(key).printed;
  }

  keys(pattern = ""): string[] {
    return [...this.#rows.keys()].filter(under(pattern));
  }

  summary(): Displayable {
    const entries = [...this.#entries.values()];
    const failed = entries.filter(({ verdict }) => verdict === "fail");
    if (failed.length === 0) return summaryReport(this.#paper, entries);
    failed.sort((a, b) => Number(b.claimed) - Number(a.claimed));
    const lines = failed.map((entry) => `${entry.row.key}: ${failure(entry)}`);
    throw new LedgerError(`${this.#paper}: ${counted(failed.length, "value")} failed:${listed(lines)}`);
  }

  #row(key: string): PublishedRow {
    const row = this.#rows.get(key);
    if (row) return row;
    const nearest = nearestKeys(String(key), this.#rows.keys()).join(", ");
    throw new LedgerError(`${this.#paper} has no value with the key ${key}. The nearest are ${nearest}`);
  }

  /** Enters all the claims or, if one is faulty, none. */
  #enter(claims: readonly Claim[], pattern: string): Displayable {
    if (claims.length === 0) throw new LedgerError(`${this.#paper} has nothing to claim under "${pattern}"`);
    const entries = new Map<string, Entry>();
    for (const [key, computed] of claims) {
      const row = this.#row(key);
      if (row.status === "input") throw new LedgerError(`${key} is an input: read it with ledger.input`);
      if (computed === "" && row.status !== "not-reproducible") throw new LedgerError(`${key} needs a computed value`);

      // A reader may change a cell and run it again. A headless run meets each cell once, so there it is a conflict.
      const earlier = (entries.get(key) ?? (isHeadless() ? this.#entries.get(key) : undefined))?.computed;
      if (earlier && earlier !== computed) {
        throw new LedgerError(`${key} is claimed twice, as ${earlier} and as ${computed || "nothing"}`);
      }
      entries.set(key, { row, computed, verdict: judge(row, computed), claimed: true });
    }
    for (const [key, entry] of entries) this.#entries.set(key, entry);
    this.#writeRecord();
    return claimReport([...this.#entries.values()].filter(({ row }) => entries.has(row.key)));
  }

  /** Keeps the file that `padelab reproduce` reads up to date, so that it holds even if a later cell fails. */
  #writeRecord(): void {
    const path = process.env.PADELAB_LEDGER;
    if (!path) return;
    const rows = [...this.#entries.values()].map((entry) => {
      const { row, computed, verdict } = entry;
      const note = verdict === "fail" ? failure(entry) : row.note;
      return { item: row.item, key: row.key, printed: row.printed, computed, verdict, note };
    });
    writeFileAtomically(path, JSON.stringify({ paper: this.#paper, rows }));
  }
}

/**
 * Opens the ledger of `data/papers/<paper>/published.csv`, sought from the working folder upward, then in the package.
 *
 * @example const ledger = openLedger("ibryaeva-2013-reduced-pade")
 */
export function openLedger(paper: string): Ledger {
  if (typeof paper === "string" && /^[^./\\][^/\\]*$/.test(paper)) return new PaperLedger(paper);
  throw new ArgumentError("paper", paper, "the name of a folder in data/papers");
}
