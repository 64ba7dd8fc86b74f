import { file, x } from "../inputs.js";
import { free, options as o } from "../mutations.js";

export const calls = () => ({
  formatCsv: [free({ x }), o({ delimiter: "," })],
  formatJson: [free({ x })],
  parseNumber: ["1.5", o({ digits: 20 })],
  parseTable: ["1,2\n3,4\n", o({ digits: 20, header: false, lines: [1, 2] })],
  readJson: [file("in.json", "[1]")],
  readTable: [file("in.csv", "1,2\n3,4\n"), o({ columns: free([0, 1]) })],
  readText: ["in.csv", o({ encoding: "utf-8" })],
  writeCsv: ["out.csv", free({ x }), o({ delimiter: "," })],
  writeJson: ["out.json", free({ x })],
});
