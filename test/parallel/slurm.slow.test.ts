import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sweep } from "padelab/parallel";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { MAX_ARRAY_SIZE, obstacle, queue, startCluster } from "./cluster.js";
import { model, until, workspace } from "./support.js";

const reason = obstacle();
if (reason) console.warn(`The tests on Slurm are skipped: ${reason}.`);

describe.skipIf(reason)("on a one-node Slurm", () => {
  let cluster;
  beforeAll(async () => void (cluster = await startCluster()));
  afterAll(() => cluster?.stop());

  test("the daemons listen on loopback only", () => {
    const tables = ["/proc/net/tcp", "/proc/net/tcp6"].filter(existsSync).map((file) => readFileSync(file, "utf8"));
    const listening = [...tables.join("").matchAll(/: (\w+):(\w+) \w+:0000 0A /g)];
    const ours = listening.filter(([, , port]) => cluster.ports.includes(parseInt(port, 16)));
    // The address is written backwards, so 127 comes last.
    expect(ours.map(([, address]) => address.slice(6))).toEqual(["7F", "7F"]);
  });

  test("more points than an array may have tasks give the table of a local run, and text stays text", async () => {
    const { store, gate } = workspace();
    const grid = { x: [1, 2, -1, -2, 5, 6, 7], label: [`'; touch ${gate}; $(touch ${gate}) "\n`] };
    const table = await sweep(model, "product", grid, { store, slurm: { time: "5" } });
    expect(table).toEqual(await sweep(model, "product", grid, { store: workspace().store }));
    expect(table.columns[2]).toEqual([1, 2, null, null, 5, 6, 7]);
    expect(readdirSync(join(store, "slurm")).filter((name) => name.endsWith(".log"))).toHaveLength(MAX_ARRAY_SIZE);
    expect(existsSync(gate)).toBe(false);
  });

  test("a run takes over the jobs of a killed one, and repeats nothing", async () => {
    const { store, log, gate, start, done, calls } = workspace();
    const [grid, shared] = [{ x: [1, 2] }, { log, gate, stall: 2 }];
    const first = start(grid, shared, "--slurm");
    await until(() => done() === 1);
    first.child.kill("SIGKILL");
    await first.ended;
    const onProgress = () => writeFileSync(gate, "");
    const { columns } = await sweep(model, "product", grid, { store, shared, slurm: true, onProgress });
    expect(columns[1]).toEqual([1, 2]);
    expect(calls()).toEqual([1, 2]);
  });

  test("an interrupt cancels the jobs and keeps what is done", async () => {
    const { gate, start, done } = workspace();
    const { child, ended } = start({ x: [1, 2] }, { gate, stall: 2 }, "--slurm");
    await until(() => done() === 1);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/stopped/) });
    await until(() => queue() === "");
    expect(done()).toBe(1);
  });

  test("a refusal by sbatch is passed on", async () => {
    const options = { store: workspace().store, slurm: { partition: "absent" } };
    await expect(sweep(model, "echo", { x: [1] }, options)).rejects.toThrow(/sbatch failed.*invalid partition/i);
  });
});
