const QUIET_MS = 60_000;

/** Finished lines, and beneath them what is going on: redrawn on a terminal, printed once a minute in a log. */
export class Status {
  private readonly live = process.stderr.isTTY && process.env.TERM !== "dumb";
  private printed = Date.now();

  constructor(private readonly print: (text: string) => void = (text) => console.log(text)) {}

  line(text: string): void {
    this.clear();
    this.print(text);
    this.printed = Date.now();
  }

  now(text: string): void {
    if (this.live) process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
    else if (Date.now() - this.printed > QUIET_MS) this.line(`... ${text}`);
  }

  clear(): void {
    if (this.live) process.stderr.write("\r\x1b[K");
  }
}
