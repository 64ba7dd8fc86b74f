import type { Channels } from "./channels.js";
import type { Output } from "./protocol.js";
import type { Content, Message } from "./wire.js";

const BATCH_MS = 50;
const BATCH_CHARACTERS = 1 << 18;

/** Publishes what cells print and display, in order, joining consecutive writes to a stream into one message. */
export class Outbox {
  private parent?: Message;
  private muted = false;
  private batch?: { name: string; text: string; timer: NodeJS.Timeout };

  constructor(private readonly channels: Channels) {}

  /** Output belongs to this request from now on, even after it has been answered. */
  attach(parent: Message, muted: boolean): void {
    this.flush();
    this.parent = parent;
    this.muted = muted;
  }

  add(output: Output): void {
    if (output.kind === "stream") this.write(output.name, output.text);
    else if (output.kind === "clear") this.publish("clear_output", { wait: false });
    else {
      const transient = output.id === undefined ? {} : { display_id: output.id };
      const type = output.update && output.id !== undefined ? "update_display_data" : "display_data";
      this.publish(type, { data: output.data, metadata: {}, transient });
    }
  }

  publish(type: string, content: Content): void {
    this.flush();
    if (!this.muted) this.channels.publish(type, content, this.parent);
  }

  flush(): void {
    if (!this.batch) return;
    const { name, text, timer } = this.batch;
    clearTimeout(timer);
    this.batch = undefined;
    this.publish("stream", { name, text });
  }

  private write(name: string, text: string): void {
    if (this.batch?.name !== name) this.flush();
    this.batch ??= { name, text: "", timer: setTimeout(() => this.flush(), BATCH_MS) };
    this.batch.text += text;
    if (this.batch.text.length > BATCH_CHARACTERS) this.flush();
  }
}
