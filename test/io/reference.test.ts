import { readdirSync, readFileSync } from "node:fs";
import { Decimal } from "decimal.js";
import { expect, it } from "vitest";
import { readTable } from "padelab/io";
import { describeReference, referencePath } from "../support/reference.js";

const numbered = (width) => Array.from({ length: width }, (_, j) => `column ${j + 1}`);
const schott = ["Re[zin]", "Im[zin]", "Re[f(zin)]", "Im[f(zin)]"];

/** The first line of data and the names, for the files that are not plain CSV. */
const layouts = {
  "matsubara/iqist_solver.sgm.dat": [1, numbered(6)],
  "matsubara/nevanlinna_two_gaussians.dat": [1, numbered(3)],
  "matsubara/schott_bethe_u0_exact.dat": [1, numbered(3)],
  "matsubara/schott_sm_atom_exact.dat": [1, numbered(3)],
  "matsubara/schott_two_poles_exact.dat": [1, numbered(3)],
  "matsubara/schott_bethe_u0_input.dat": [2, schott],
  "matsubara/schott_sm_atom_input.dat": [2, schott],
  "matsubara/schott_two_poles_input.dat": [2, schott],
  "noise-curves/LIGO_srd_psd.txt": [1, numbered(2)],
  "noise-curves/aLIGO_ZERO_DET_high_P_psd.txt": [1, numbered(2)],
  "relaxation/nist_lanczos1.dat": [61, ["y", "x"]],
  "relaxation/nist_lanczos3.dat": [61, ["y", "x"]],
  "relaxation/pyvisco_master_curve.csv": [3, ["t", "E_relax"]],
  "relaxation/pyvisco_prony_terms.csv": [3, ["rel_mod", "rel_time"]],
  "relaxation/reptate_polyethylene.gt": [3, ["t", "sxy"]],
};

/** Each file's cells by a naive split that is told the layout. */
function* files() {
  for (const entry of readdirSync(referencePath(""), { recursive: true })) {
    const name = entry.replaceAll("\\", "/");
    if (!/\/.*\./.test(name)) continue;
    const lines = readFileSync(referencePath(name), "utf8").trimEnd().split("\n");
    const [first, names] = layouts[name] ?? [2, lines[0].trim().split(",")];
    yield {
      name,
      names,
      rows: lines.slice(first - 1).map((line) =>
        line
          .replaceAll(",+,0.*I", "")
          .trim()
          .split(/[,\s]+/),
      ),
    };
  }
}

describeReference("the reference data", () => {
  it("are read with no options, every cell of every file", () => {
    let count = 0;
    for (const { name, names, rows } of files()) {
      const table = readTable(referencePath(name));
      const columns = names.map((column, j) => rows.map((row) => (column === "solution" ? row[j] : Number(row[j]))));
      const warnings = name === "fluxes/modes_both.csv" ? [expect.stringMatching(/line 6: a complex number/)] : [];
      expect({ names: table.names, columns: table.columns, warnings: table.warnings }, name).toEqual({
        names,
        columns,
        warnings,
      });
      count++;
    }
    expect(count).toBeGreaterThanOrEqual(35);
  });

  it("keep every digit with digits", () => {
    for (const { name, rows } of files()) {
      if (!/pn-series|schott/.test(name)) continue;
      const { columns } = readTable(referencePath(name), { digits: 40 });
      expect(
        rows.every((row, i) => row.every((cell, j) => new Decimal(cell).eq(columns[j][i]))),
        name,
      ).toBe(true);
    }
  });

  it("hold what their sources say they hold", () => {
    const lanczos = readTable(referencePath("relaxation/nist_lanczos1.dat"));
    const model = (x) => 0.0951 * Math.exp(-x) + 0.8607 * Math.exp(-3 * x) + 1.5576 * Math.exp(-5 * x);
    expect(lanczos.real("Y")).toEqual(lanczos.real("X").map((x) => expect.closeTo(model(x), 11)));
    expect(readTable(referencePath("relaxation/pyvisco_master_curve.csv"))).toMatchObject({
      rowCount: 481,
      units: ["s", "MPa"],
    });
    expect(
      readTable(referencePath("relaxation/reptate_polyethylene.gt"))
        .real("sxy")
        .filter((g) => g < 0),
    ).toHaveLength(14);
    const [z, green] = readTable(referencePath("matsubara/schott_bethe_u0_input.dat"), {
      columns: [
        [0, 1],
        [2, 3],
      ],
    }).columns;
    expect(green.map(({ im }) => im)).toEqual(z.map(({ im: w }) => expect.closeTo(2 * (w - Math.hypot(w, 1)), 7)));
  });
});
