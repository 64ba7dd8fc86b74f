import { mkdirSync, writeFileSync } from "node:fs";
import { each, list, z } from "../inputs.js";
import { options as o, paired, whole } from "../mutations.js";

export const calls = () => {
  writeFileSync("waves.csv", "E,J,re,im\n1,0,1,0\n");
  const s = list(8, (J) => ({ re: 1 / (1 + J * J), im: 0.1 / (2 + J) }));
  const quick = { phase: "none", method: "plain" };
  return {
    partialWaves: [s, o({ k: 1 })],
    poleContribution: [{ position: z, residue: z }, o({ k: 1 })],
    readPartialWaves: ["waves.csv", o({ columns: paired([0, 1, 2, 3]) })],
    reconstruct: [s, o({ ...quick, iterations: 1 })],
    reggePoles: [s, o({ ...quick, resamples: 2 })],
    reggeTrajectories: [[{ energy: 1, s: whole([...s]) }], o({ ...quick, resamples: 2 })],
    unfold: [{ at: () => z, interval: paired([0, 7]) }, o({ k: 1 })],
    waveNumber: [1, 1],
    ...absent("readEnergyFiles readPadeIIData readPadeIIParameters", []),
    ...absent("readPadeIIOutput", [o({ interval: [0, 7] })]),
    ...absent("runPadeII", [o({ output: "output" })]),
  };
};

/** Readers of formats that their own tests spoil. Their first call, on an empty folder, is already a bad one. */
function absent(names, rest) {
  mkdirSync("empty", { recursive: true });
  return each(names, Object.assign(["empty", ...rest], { refused: true }));
}
