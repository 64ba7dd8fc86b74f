// Formulas that users type, parsed by mathjs into a small tree. Nothing in them is ever run as code.
import { createRequire } from "node:module";
import type * as mathjs from "mathjs";
import { ArgumentError } from "./errors.js";

export type Formula =
  { kind: "number"; text: string } | { kind: "name"; name: string } | { kind: "call"; name: string; args: Formula[] };

const MAX_LENGTH = 2000;

let parser: ((text: string) => mathjs.MathNode) | undefined;

/** mathjs takes a second to load, so that waits for the first formula. BigNumber literals keep every digit. */
function loadParser(): (text: string) => mathjs.MathNode {
  const { create, parseDependencies } = createRequire(import.meta.url)("mathjs") as typeof mathjs;
  return create({ parseDependencies }, { number: "BigNumber" }).parse;
}

/** Operators become calls under mathjs's names: add, subtract, multiply, divide, pow, unaryMinus, unaryPlus. */
export function parseFormula(text: string): Formula {
  if (typeof text !== "string" || text.trim() === "" || text.length > MAX_LENGTH) {
    throw new ArgumentError("formula", text, `a string of 1 to ${MAX_LENGTH} characters, such as "tan(z)/(1+z)"`);
  }
  parser ??= loadParser();
  let root: mathjs.MathNode;
  try {
    root = parser(text.replaceAll("**", "^").replaceAll("−", "-"));
  } catch (error) {
    throw new ArgumentError("formula", text, `well formed (${(error as Error).message})`);
  }

  function read(node: mathjs.MathNode): Formula {
    switch (node.type) {
      case "ParenthesisNode":
        return read((node as mathjs.ParenthesisNode).content);
      case "SymbolNode":
        return { kind: "name", name: (node as mathjs.SymbolNode).name };
      case "OperatorNode":
      case "FunctionNode": {
        const { fn, args } = node as mathjs.OperatorNode | mathjs.FunctionNode;
        return { kind: "call", name: String(fn), args: args.map(read) };
      }
      case "ConstantNode": {
        const { value } = node as mathjs.ConstantNode;
        if (typeof value === "object" && value !== null) return { kind: "number", text: String(value) };
      }
    }
    throw new ArgumentError("formula", text, `made of numbers, names, + - * / ^ and functions, not "${String(node)}"`);
  }
  return read(root);
}
