import { expect } from "vitest";
import { agreement } from "../support/precision.js";

/** Through the order of `wanted`, both have the same non-zero terms, to `digits`. */
export function expectSameSeries(got, wanted, digits) {
  const places = (terms) => terms.filter(({ n }) => n <= wanted.order).map(({ n, k }) => `${n},${k}`);
  expect(places(got.terms())).toEqual(places(wanted.terms()));
  for (const { n, k, coefficient } of wanted.terms()) {
    expect(agreement(got.coefficient(n, k), coefficient), `v^${n} ln^${k}`).toBeGreaterThan(digits);
  }
}
