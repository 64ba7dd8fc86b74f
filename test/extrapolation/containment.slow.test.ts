import { test } from "vitest";
import { expectContainment } from "./admissible.js";

test("for 300 random admissible functions and noises, the truth lies in every PNEX and CAEX disc", () => {
  for (let seed = 100; seed < 400; seed++) expectContainment(seed);
}, 600_000);
