import { parseArgs } from "node:util";
import { version } from "../kernel/packages.js";
import { type Command, commands, type Values } from "./commands.js";
import { CommandError, UsageError } from "./errors.js";

/** Runs the padelab command. Resolves to its exit code: 0, 1 for a failure, 2 for a wrong command line. */
export async function main(args: string[]): Promise<number> {
  const name = Object.keys(commands).find((name) => name.split(" ").every((word, index) => args[index] === word));
  try {
    if (name) return await run(name, commands[name], args.slice(name.split(" ").length));
    if (args[0] === "help" && args.length > 1) return await main([...args.slice(1), "--help"]);
    if (args[0] === "--version" || args[0] === "-v") console.log(version);
    else if (args[0] === "help" || args.includes("--help") || args.includes("-h")) console.log(overview());
    else if (args.length === 0) throw new UsageError(`a command is needed\n\n${overview()}`);
    else
      throw new UsageError(`there is no command "${args.join(" ")}"; there are: ${Object.keys(commands).join(", ")}`);
    return 0;
  } catch (error) {
    const fromSystem = error instanceof Error && "syscall" in error;
    if (!(error instanceof CommandError || fromSystem)) throw error;
    console.error(`padelab: ${error.message}`);
    if (error instanceof UsageError && name) console.error(`See "padelab ${name} --help".`);
    return error instanceof UsageError ? 2 : 1;
  }
}

async function run(name: string, command: Command, args: string[]): Promise<number> {
  const typed = Object.entries(command.options).map(([flag, { value }]) => [
    flag,
    { type: value ? "string" : "boolean" },
  ]);
  const options = { ...Object.fromEntries(typed), help: { type: "boolean", short: "h" } };
  let parsed: { values: Values; positionals: string[] };
  try {
    parsed = parseArgs({ args, options, allowPositionals: true }) as typeof parsed;
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, ""));
  }
  if (parsed.values.help) {
    console.log(manual(name, command));
    return 0;
  }
  if (parsed.positionals.length > command.most) {
    throw new UsageError(`${name} does not take "${parsed.positionals[command.most]}"`);
  }
  return command.run(parsed.positionals, parsed.values);
}

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

function overview(): string {
  const rows = Object.entries(commands).map(([name, { summary }]) => [name, summary]);
  const closing = '"padelab <command> --help" lists its options; "padelab --version" prints the version.';
  return `Usage: padelab <command> [options]\n\nCommands:\n${columns(rows)}\n\n${closing}`;
}

function manual(name: string, { operands, summary, options }: Command): string {
  const rows = Object.entries(options).map(([flag, { value, help }]) => [
    `--${flag}${value ? ` <${value}>` : ""}`,
    help,
  ]);
  const usage = `Usage: padelab ${name} [options] ${operands}`.trim();
  const note = operands.includes("notebook")
    ? "\nA notebook is a file, a folder, or the beginning of a name under notebooks/."
    : "";
  return `${usage}\n\n${summary}.${note}\n\nOptions:\n${columns([...rows, ["-h, --help", "show this text"]])}`;
}
