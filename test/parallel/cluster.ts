// A private one-node Slurm, with its own munge, that listens on loopback only.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { until } from "./support.js";

export const MAX_ARRAY_SIZE = 3;

// The daemons listen where the host's name points. Unless /etc/hosts says loopback, they get the name "localhost".
const RENAMED = ["unshare", "--uts", "sh", "-c", 'hostname localhost && exec "$@"', "sh"];
const hosts = existsSync("/etc/hosts") ? readFileSync("/etc/hosts", "utf8").split("\n") : [];
const entries = hosts.filter((line) => line.split(/\s+/).includes(hostname()));
const prefix = entries.length > 0 && entries.every((line) => /^(127\.|::1\s)/.test(line)) ? [] : RENAMED;

/** Why no cluster can be started here, if none can. */
export function obstacle() {
  const programs = ["sbin/munged", "sbin/slurmctld", "sbin/slurmd", "bin/sbatch"];
  if (!programs.every((path) => existsSync(`/usr/${path}`))) return "Slurm and munge are not installed";
  if (process.getuid() !== 0) return "slurmd needs root";
  if (prefix.length > 0 && spawnSync(prefix[0], [...prefix.slice(1), "true"]).status !== 0)
    return "the daemons cannot be held to loopback";
}

async function freePorts() {
  const servers = [0, 1].map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export const queue = () => execFileSync("squeue", ["--noheader"], { encoding: "utf8" }).trim();

export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), "padelab-slurm-"));
  chmodSync(folder, 0o755);
  const at = (name) => join(folder, name);
  const ports = await freePorts();
  writeFileSync(at("key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    at("slurm.conf"),
    `ClusterName=padelab
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${ports[0]}
SlurmdPort=${ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=${at("munge")}
SlurmUser=root
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${MAX_ARRAY_SIZE}
NodeName=localhost NodeAddr=127.0.0.1 CPUs=${MAX_ARRAY_SIZE}
PartitionName=main Nodes=localhost Default=YES State=UP
`,
  );
  for (const name in process.env) if (/^(SLURM|SBATCH|SQUEUE|SINFO)_/.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv("SLURM_CONF", at("slurm.conf"));

  const daemons = [];
  let log = "";
  const start = (...words) => {
    const [program, ...args] = [...prefix, ...words];
    const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
    child.stderr.on("data", (text) => (log += text));
    daemons.unshift({ child, ended: once(child, "exit") });
  };
  const hasDied = () => daemons.some(({ child }) => child.exitCode !== null);
  const halt = async () => {
    for (const { child, ended } of daemons) {
      const timer = setTimeout(() => child.kill("SIGKILL"), 10_000);
      child.kill();
      await ended;
      clearTimeout(timer);
    }
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const files = { socket: "munge", "key-file": "key", "pid-file": "munged.pid", "seed-file": "seed" };
    start("/usr/sbin/munged", "--foreground", ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`));
    await until(() => hasDied() || existsSync(at("munge")));
    start("/usr/sbin/slurmctld", "-D");
    start("/usr/sbin/slurmd", "-D", "-N", "localhost");
    await until(() => hasDied() || String(spawnSync("sinfo", ["--noheader", "--format=%t"]).stdout).trim() === "idle");
    if (hasDied()) throw new Error("a daemon ended");
  } catch (cause) {
    await halt();
    throw new Error(`Slurm did not start:\n${log}`, { cause });
  }
  return {
    ports,
    async stop() {
      spawnSync("scancel", ["--partition=main"]);
      await until(() => queue() === "").finally(halt);
    },
  };
}
