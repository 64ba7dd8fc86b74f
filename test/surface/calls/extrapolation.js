import { series, x, y, z } from "../inputs.js";
import { options as o, paired } from "../mutations.js";

export const calls = ({ writeCards }) => {
  const data = { cuts: paired([-1, 1]), s: x, data: y, errors: 0.1 };
  writeCards("in.cards", data);
  return {
    analyticProblem: [{ ...data, bound: 2 }, o({ terms: 8 })],
    conformalMap: [paired([-1, 1]), 8],
    hankelNorm: [series, o({ method: "squaring", squarings: 4 })],
    outerFunction: [(angle) => 2 + Math.cos(angle), o({ terms: 8 })],
    phaseFromModulus: [{ ...data, modulus: (s) => 1 / (1 + Math.abs(s)) }, o({ terms: 8 })],
    readCards: ["in.cards"],
    schurTable: [[0.1, 0.2, 0.1]],
    stepWeight: [z, 2],
    writeCards: ["out.cards", data],
  };
};
