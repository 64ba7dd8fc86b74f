// Loads the WebAssembly step, which the build compiles from assembly/teukolsky-step.ts.
import { readFileSync } from "node:fs";
import { header, type Layout, type Stepper } from "./layout.js";

// Node's own types leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Omit<Stepper, "memory"> & { configure(): void } };
};

const PAGE_DOUBLES = 8192;
let compiled: object | undefined;

export function vectorStepper(layout: Layout): Stepper {
  compiled ??= new WebAssembly.Module(readFileSync(new URL("step.wasm", import.meta.url)));
  const pages = new WebAssembly.Memory({ initial: Math.ceil(layout.size / PAGE_DOUBLES) });
  const { configure, deposit, step } = new WebAssembly.Instance(compiled, { env: { memory: pages } }).exports;
  const memory = new Float64Array(pages.buffer);
  memory.set(header(layout));
  configure();
  return { memory, deposit, step };
}
