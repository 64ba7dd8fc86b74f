import { readFileSync, writeSync } from "node:fs";
import { Publisher, Reply, Router } from "zeromq";
import { type Content, type Message, Wire } from "./wire.js";

export type RequestChannel = "shell" | "control";

const LINGER_MS = 500;

/** Writes to the log of the program that started the kernel, not to a notebook. */
export function log(text: string): void {
  writeSync(2, `[padelab kernel] ${text}\n`);
}

/** The five sockets of a kernel. Messages leave in the order in which they were given, and none is dropped. */
export class Channels {
  private readonly sockets = {
    shell: new Router({ linger: LINGER_MS, sendHighWaterMark: 0 }),
    control: new Router({ linger: LINGER_MS }),
    stdin: new Router({ linger: 0 }),
    iopub: new Publisher({ linger: LINGER_MS, sendHighWaterMark: 0 }),
    hb: new Reply({ linger: 0 }),
  };
  private sending: Promise<void> = Promise.resolve();

  private constructor(private readonly wire: Wire) {}

  static async open(connectionFile: string): Promise<Channels> {
    const connection = JSON.parse(readFileSync(connectionFile, "utf8"));
    const channels = new Channels(new Wire(connection.key, connection.signature_scheme));
    const { transport, ip } = connection;
    for (const [name, socket] of Object.entries(channels.sockets)) {
      await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${connection[`${name}_port`]}`);
    }
    void channels.echoHeartbeats();
    return channels;
  }

  /** Hands each authentic message of a channel to `handle`, until the sockets close. */
  async listen(channel: RequestChannel, handle: (message: Message) => void): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      try {
        handle(this.wire.decode(frames));
      } catch (error) {
        log(`dropped a message: ${(error as Error).message}`);
      }
    }
  }

  reply(channel: RequestChannel, request: Message, content: Content): void {
    const type = request.header.msg_type.replace(/_request$/, "_reply");
    this.send(this.sockets[channel], this.wire.encode(request.identities, type, content, request));
  }

  publish(type: string, content: Content, parent?: Message): void {
    this.send(this.sockets.iopub, this.wire.encode([type], type, content, parent));
  }

  async close(): Promise<void> {
    await this.sending;
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  private send(socket: Router | Publisher, frames: (Buffer | string)[]): void {
    this.sending = this.sending
      .then(() => (socket.closed ? undefined : socket.send(frames)))
      .catch((error) => log(`could not send: ${error.message}`));
  }

  private async echoHeartbeats(): Promise<void> {
    for await (const frames of this.sockets.hb) await this.sockets.hb.send(frames);
  }
}
