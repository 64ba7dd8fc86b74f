import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const core = ["numeric", "parallel", "pade", "io"];
const science = ["continuation", "exponentials", "scattering", "extrapolation", "pn", "eob", "detection", "teukolsky"];
const library = [...core, ...science, "models"];
const folders = [...library, "notebook", "kernel", "cli"];

/** The folders that each folder of lib/ may import. Every arrow points one way. */
const mayImport = {
  numeric: [],
  parallel: ["numeric", "io"],
  io: ["numeric"],
  pade: ["numeric", "parallel"],
  continuation: core,
  exponentials: core,
  scattering: core,
  extrapolation: core,
  detection: [...core, "teukolsky"],
  teukolsky: core,
  pn: [...core, "teukolsky", "detection"],
  eob: [...core, "teukolsky", "detection", "pn"],
  models: [...core, ...science],
  notebook: library,
  kernel: [...library, "notebook"],
  cli: [...library, "notebook", "kernel"],
};

function direction(folder) {
  const barred = folders.filter((other) => other !== folder && !mayImport[folder].includes(other));
  const patterns = [{ regex: "^(padelab|#lib)(/|$)", message: "Inside lib/, import by relative path." }];
  if (barred.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${barred.join("|")})/`, message: `lib/${folder} may not depend on it.` });
  }
  return { files: [`lib/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default [
  { ignores: ["dist/", "reports/", ".padelab/", ".cache/"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      "prefer-const": "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["lib/**"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  { files: library.map((folder) => `lib/${folder}/**`), rules: { "no-console": "error" } },
  ...folders.map(direction),
];
