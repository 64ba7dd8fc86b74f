import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Decimal } from "decimal.js";
import { LedgerError, openLedger } from "padelab/notebook";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";

const HEADER = "item,key,printed,tolerance,status,corrected,note";
let root;

/** The shape of a mathjs fraction, without the second that mathjs takes to load. */
class Fraction {
  constructor(s, n, d) {
    Object.assign(this, { s, n, d });
  }
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "ledger "));
  mkdirSync(join(root, "data/papers/demo"), { recursive: true });
  vi.spyOn(process, "cwd").mockReturnValue(join(root, "notebooks/papers"));
  vi.stubEnv("PADELAB_LEDGER", join(root, "record.json"));
  vi.stubEnv("PADELAB_HEADLESS", "");
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  rmSync(root, { recursive: true });
});

function openFile(text) {
  writeFileSync(join(root, "data/papers/demo/published.csv"), text);
  return openLedger("demo");
}
const open = (...lines) => openFile([HEADER, ...lines].join("\n"));
const record = () => JSON.parse(readFileSync(join(root, "record.json"), "utf8"));
const column = (name) => Object.fromEntries(record().rows.map((row) => [row.key, row[name]]));

describe("a verdict", () => {
  it.each([
    ["0.938929", 0.93892955, "match"],
    ["0.938929", 0.9389301, "fail"],
    ["19", 19, "match"],
    ["19", 20, "fail"],
    ["1.55e8", 1.549e8, "match"],
    ["1.55e8", 1.56e8, "fail"],
    ["-1247/336", -1247 / 336, "match"],
    ["-1247/336", "-2494/672", "match"],
    ["-1247/336", new Fraction(-1n, 1247n, 336n), "match"],
    ["-1247/336", -3.7113095, "fail"],
    ["0.15915494309189533577", new Decimal("0.159154943091895335768883"), "match"],
    ["0.15915494309189533577", 1 / (2 * Math.PI), "fail"],
    ["1.0", NaN, "fail"],
    ["0,1e-12", 1e-6, "fail"],
    ["0,1e-12", -1e-13, "match"],
    ["2.000,0.01,,,coarse grid", 2.0004, "match"],
    ["2.000,0.01,,,coarse grid", 2.009, "close"],
    ["-2.000,1%,,,coarse grid", -2.019, "close"],
    ["-2.000,1e-2 rel,,,coarse grid", -2.021, "fail"],
    ["1.55e4,,erratum,1.55e8,exponent", 1.549e8, "erratum"],
    ["1.55e4,,erratum,1.55e8,exponent", 1.55e4, "fail"],
    ["1.55e4,,erratum,1.55e8,exponent", 3e8, "fail"],
    ["5.2,,not-reproducible,,unpublished noise", 4.8, "not-reproducible"],
  ])("on %s, computed as %s, is %s", (fields, computed, verdict) => {
    open(`t,k,${fields}`).claim("k", computed);
    expect(column("verdict")).toEqual({ k: verdict });
  });
});

describe("published.csv", () => {
  it.each([
    ["t,k,about 3", /printed must be/],
    ["t,k,1/0", /printed must be/],
    ["t,k,1.00,0.1", /wider than the last digit needs its reason/],
    ["t,k,1.00,-1,,,why", /tolerance must be/],
    ["t,k,1.00,,misprint", /status must be/],
    ["t,k,1.00,,erratum,,why", /needs a decimal or a fraction in corrected/],
    ["t,k,1.00,,erratum,2.00", /needs its explanation/],
    ["t,k,1.00,5,erratum,2.00,why", /within tolerance of its correction/],
    ["t,k,1.00,,,2.00", /only an erratum/],
    ["t,k,1.00,,not-reproducible", /needs its reason/],
    ["t,k,1.00,,,,a, b", /too many fields/],
    ["t,k,1\n\nt,k,2", /row 4 \(k\): the key is used twice/],
    ['t,k,1,,,,"open', /row 2/],
    ["", /has no rows/],
  ])("is refused with the row %j", (line, message) => {
    expect(() => open(line)).toThrow(message);
  });

  it("may come from a spreadsheet, with a byte-order mark and any line ends", () => {
    for (const end of ["\r\n", "\r"]) {
      expect(openFile(`\ufeff${HEADER}${end}t,a,1,,,,"x, y"${end}t, b ,2,,,,${end},,,,,,${end}`).keys()).toEqual([
        "a",
        "b",
      ]);
    }
  });

  it("may have its columns in any order, between semicolons, but not in a code page", () => {
    const text = "Key;Item;printed;note;tolerance;status;corrected;mine\nk;t;1.5;Padé;;;;x";
    expect(openFile(text).printed("k")).toBe("1.5");
    expect(() => openFile(Buffer.from(text, "latin1"))).toThrow(/must be saved as UTF-8/);
  });

  it("is named when it is missing or has other columns", () => {
    expect(() => openLedger("absent")).toThrow("data/papers/absent/published.csv");
    expect(() => openLedger("../demo")).toThrow(/paper must be/);
    expect(() => openFile("item,key,printed\nt,k,1")).toThrow(HEADER);
  });
});

describe("a claim", () => {
  it("spells keys from records, lists and complex numbers", () => {
    const ledger = open("t,n=2/p0,1", "t,n=2/p1,2", "t,n=2/mode1/a/re,3", "t,n=2/mode1/a/im,4", "t,n=2/mode2/a/re,5");
    const modes = [{ a: { re: 3, im: 4 } }, { a: { re: 5, im: 0 } }];
    ledger.claim("n=2", { "p{0}": Float64Array.of(1, 2), "mode{1}": modes });
    expect(Object.values(column("computed"))).toEqual(["1", "2", "3", "4", "5"]);
  });

  it("can be computed from the parameters in each key", () => {
    const ledger = open("t,t/a=-0.5/m=2/f/re,-1", "t,t/a=-0.5/m=2/f/im,2", "t,t/a=1/m=3/g,3", "t,t2/a=1/m=1/f/re,1");
    ledger.claimEach("t/*/f", ({ a, m }) => ({ re: a * m, im: m }));
    expect(Object.values(column("verdict"))).toEqual(["match", "match", "fail", "fail"]);
    expect(ledger.keys("t")).toHaveLength(3);
    expect(() => ledger.claimEach("u", () => 1)).toThrow(/nothing to claim under "u"/);
  });

  it("enters nothing if a key is unknown, unless it is sparse", () => {
    const ledger = open("t,pole/re,1", "t,residue,2");
    expect(() => ledger.claim({ residue: 2, "poles/re": 1 })).toThrow(/poles\/re. The nearest are pole\/re/);
    expect(column("computed").residue).toBe("");
    ledger.claim({ residue: 2, other: 1 }, { sparse: true });
    expect(column("computed").residue).toBe("2");
  });

  it("must be a real value for a result of the paper", () => {
    const ledger = open("t,k,1", "t,mass,1/4,,input");
    expect(() => ledger.claim({ k: undefined })).toThrow(/the value of k must be/);
    expect(() => ledger.claim({ k: Promise.resolve(1) })).toThrow(/the value of k must be/);
    expect(() => ledger.claim({ k: null })).toThrow(/needs a computed value/);
    expect(() => ledger.claim({ k: { re: 1, im: 0 } })).toThrow(/is a real value/);
    expect(() => ledger.claim({ k: [1] })).toThrow(/needs \{0\} or \{1\}/);
    expect(() => ledger.claim({ mass: 0.25 })).toThrow(/is an input/);
    expect(() => ledger.input("k")).toThrow(/not one of its inputs/);
    expect([ledger.input("mass"), ledger.printed("mass")]).toEqual([0.25, "1/4"]);
  });

  it("replaces an earlier one live, and conflicts with it in a headless run", () => {
    const ledger = open("t,a/b,1.0");
    ledger.claim("a/b", 7);
    ledger.claim("a/b", 1);
    expect(column("verdict")).toEqual({ "a/b": "match" });
    expect(() => ledger.claim({ "a/b": 1, a: { b: 2 } })).toThrow(/claimed twice, as 1 and as 2/);
    vi.stubEnv("PADELAB_HEADLESS", "1");
    ledger.claim("a/b", 1);
    expect(() => ledger.claim("a/b", 1.01)).toThrow(/claimed twice/);
  });

  it("marks the digits that agree, and keeps notes as text", () => {
    const ledger = open("t,a,-0.012345,1%,,,<i>$x$", "t,b,1.2345e-7,1%,,,<i>$x$", "t,c,9.99");
    const html = ledger.claim({ a: -0.0123712, b: 1.23461e-7, c: 0.5 }).toMimeBundle()["text/html"];
    expect(html).toContain("<td><b>-0.0123</b>7120</td>");
    expect(html).toContain("<td><b>1.234</b>610e-7</td>");
    expect(html).toContain("<td>0.5000</td>");
    expect(html.split("&lt;i&gt;<span>$</span>x")).toHaveLength(2);
  });

  it("folds a long table, but not its failures", () => {
    const counts = Array.from({ length: 50 }, (_, i) => i);
    const ledger = open(...counts.map((i) => `t,c${i},${i}`));
    ledger.claim("c{0}", counts.with(7, 99));
    const [visible, hidden] = ledger.table("t").toMimeBundle()["text/html"].split("<details>");
    expect(visible).toMatch(/50 values: 49 match, 1 fail.*c7</);
    expect(visible).not.toContain("c8");
    expect(hidden).toContain("c49");
  });
});

describe("the summary", () => {
  const lines = ["t,a,1.0", "t,b,2,,erratum,-2,the sign is lost", "u,c,3,,not-reproducible,,no data", "u,d,4,,input"];

  it("throws on rows that nobody claimed, which the record shows from the start", () => {
    const ledger = open(...lines);
    const note = "no cell claimed this value";
    expect(record().paper).toBe("demo");
    expect(record().rows[0]).toEqual({ item: "t", key: "a", printed: "1.0", computed: "", verdict: "fail", note });
    ledger.claim({ a: 1, b: -2 });
    expect(() => ledger.summary()).toThrow(new LedgerError(`demo: 1 value failed:\n  c: ${note}`));
  });

  it("throws on a wrong value", () => {
    const ledger = open(...lines);
    ledger.claim({ a: 1.5, b: -2, c: null });
    expect(() => ledger.summary()).toThrow("a: printed 1.0, computed 1.5");
  });

  it("counts verdicts and lists errata and reasons, and the record keeps every digit", () => {
    const ledger = open(...lines);
    const long = `1.${"0".repeat(60)}1`;
    ledger.claim({ a: new Decimal(long), b: -2 });
    ledger.notReproducible();
    expect(String(ledger.summary())).toMatch(
      /1 match, 1 erratum, 1 not-reproducible.*sign is lost.*u \(1 value\): no data/s,
    );
    expect(column("computed")).toEqual({ a: long, b: "-2", c: "" });
  });
});
