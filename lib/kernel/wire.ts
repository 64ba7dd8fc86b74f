import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = Buffer.from("<IDS|MSG>");

export type Content = Record<string, unknown>;

export interface Message {
  identities: Buffer[];
  header: { msg_type: string };
  content: Content;
}

/** Signs, checks and frames Jupyter's messages. */
export class Wire {
  private readonly session = randomUUID();
  private readonly algorithm: string;

  constructor(
    private readonly key: string,
    scheme = "hmac-sha256",
  ) {
    this.algorithm = scheme.replace(/^hmac-/, "");
  }

  /** Throws if the frames are malformed or wrongly signed. Nothing is parsed before the signature holds. */
  decode(frames: Buffer[]): Message {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    if (start < 0 || frames.length < start + 6) throw new Error("it is not a Jupyter message");
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    const expected = Buffer.from(this.sign(parts));
    const signed = signature.length === expected.length && timingSafeEqual(signature, expected);
    if (this.key && !signed) throw new Error("its signature is wrong");
    const [header, , , content] = parts.map((part) => JSON.parse(part.toString()));
    if (typeof header?.msg_type !== "string") throw new Error("it has no type");
    return { identities: frames.slice(0, start), header, content: content ?? {} };
  }

  encode(route: (Buffer | string)[], type: string, content: Content, parent?: Message): (Buffer | string)[] {
    const header = {
      msg_id: randomUUID(),
      session: this.session,
      username: "kernel",
      date: new Date().toISOString(),
      msg_type: type,
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent?.header ?? {}, {}, content].map((part) => JSON.stringify(part));
    return [...route, DELIMITER, this.sign(parts), ...parts];
  }

  private sign(parts: (Buffer | string)[]): string {
    if (!this.key) return "";
    const hmac = createHmac(this.algorithm, this.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }
}
