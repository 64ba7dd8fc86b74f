import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cubicSpline, range, sum } from "padelab/numeric";
import { evolve } from "padelab/teukolsky";
import { discretise } from "#lib/teukolsky/time-domain/field.js";
import { cellAt } from "#lib/teukolsky/time-domain/layout.js";
import { planOf } from "#lib/teukolsky/time-domain/problem.js";
import { measure } from "../measure.js";

const [points, harmonics, steps] = [125, 8, 1000];
const problem = { a: 0.9, m: 2, initial: [{ l: 2, center: 4, width: 1.5 }], to: 60 };
const fieldOf = (engine, factor = 1) =>
  discretise({
    ...planOf({ ...problem, grid: { slicing: 3, points: factor * points, harmonics } }),
    plain: engine === "plain",
  });
let truth;

export const title = `Teukolsky steps, ${points} × ${harmonics} values × ${steps}: each ms is a ns per value and step`;
export const peers = [
  { name: "our plain TypeScript", measure: () => measure(prepare({ engine: "plain" })) },
  { name: "the same loop in C, -O3", measure: measureC },
];

export async function input() {
  const [{ t, re, im }] = (await evolve({ ...problem, spacing: 0.05, grid: { slicing: 3, points: 400, harmonics } }))
    .infinity;
  const u = steps * fieldOf("vector").timeStep;
  truth = [re, im].map((part) => cubicSpline(t, part).at(u));
  return { engine: "vector" };
}

export const growth = { of: "points", prepare: (factor) => prepare({ engine: "vector", factor }) };

export function prepare({ engine, factor }) {
  const { stepper, layout } = fieldOf(engine, factor);
  const { memory } = stepper;
  const start = memory.slice();
  return () => {
    memory.set(start);
    for (let k = 0; k < steps; k++) stepper.step(0);
    return range(harmonics).flatMap((j) =>
      [0, 1].map((part) => memory[layout.state + cellAt(layout, j, points - 1) + part]),
    );
  };
}

function measureC() {
  const folder = mkdtempSync(join(tmpdir(), "padelab-bench-"));
  try {
    const [source, program] = [
      fileURLToPath(new URL("../peers/teukolsky_step.c", import.meta.url)),
      join(folder, "step"),
    ];
    execFileSync(process.env.CC || "cc", ["-O3", source, "-o", program], { stdio: "inherit" });
    const text = execFileSync(program, [`${steps}`], { input: fieldOf("vector").stepper.memory, encoding: "utf8" });
    const [seconds, ...output] = text.split(" ").map(Number);
    return { seconds, output };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The l = 2 part of the field at null infinity, against a run on three times the points. */
export function digits(output) {
  const [weights] = fieldOf("vector").basis.projections;
  const errors = truth.map((value, part) => sum(weights.map((weight, j) => weight * output[2 * j + part])) - value);
  return -Math.log10(Math.hypot(...errors) / Math.hypot(...truth));
}
