import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { ArgumentError } from "../numeric/errors.js";
import { FileError } from "./errors.js";

export const MAX_FILE_BYTES = 2e9;

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  ERR_BUFFER_TOO_LARGE: `it unpacks to more than the limit of ${MAX_FILE_BYTES / 1e9} GB`,
  Z_BUF_ERROR: "the compressed data are cut short",
  Z_DATA_ERROR: "the compressed data are damaged",
};

export function pathOf(path: string | URL): string {
  if (typeof path === "string" && path !== "") return path;
  if (typeof path === "object" && path?.protocol === "file:") return fileURLToPath(path.href);
  throw new ArgumentError("path", path, "the path of a file, or a file: URL");
}

/** A file's bytes, unpacked if it is gzipped. A file past the size limit is refused unread. */
export function readBytes(file: string, limit: number = MAX_FILE_BYTES): Buffer {
  try {
    const stats = fs.statSync(file);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new FileError({ file }, "it is a device, not a file");
    if (stats.size > limit)
      throw new FileError({ file }, `its ${stats.size} bytes pass the limit of ${limit / 1e9} GB`);
    const bytes = fs.readFileSync(file);
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, { maxOutputLength: limit }) : bytes;
  } catch (error) {
    throw explained(error, file, "read");
  }
}

/**
 * Writes a file so that it is at every moment either the old one or the new one, whole. Missing folders are made, a
 * link is followed, and a replaced file keeps its permissions. `content` may come in pieces.
 */
export function writeFileAtomically(path: string | URL, content: string | Uint8Array | Iterable<string>): void {
  if (!(Symbol.iterator in Object(content)))
    throw new ArgumentError("content", content, "text, bytes or pieces of text");
  const file = pathOf(path);
  let temporary: string | undefined;
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new FileError({ file }, "cannot be written: it is not an ordinary file");
    if (old) fs.accessSync(file, fs.constants.W_OK);
    const target = followLinks(file);
    fs.mkdirSync(dirname(target), { recursive: true });
    const name = join(dirname(target), `.${randomUUID()}.tmp`);
    const descriptor = fs.openSync(name, "wx");
    temporary = name;
    try {
      if (old) fs.fchmodSync(descriptor, old.mode);
      const pieces = typeof content === "string" || ArrayBuffer.isView(content) ? [content] : content;
      for (const piece of pieces) fs.writeFileSync(descriptor, piece);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw explained(error, file, "written");
  }
}

function followLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return followLinks(resolve(fs.realpathSync(dirname(file)), fs.readlinkSync(file)));
}

function explained(error: unknown, file: string, verb: string): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  const absent = `there is no such file${resolve(file) === file ? "" : ` in ${process.cwd()}`}`;
  return new FileError({ file }, `cannot be ${verb}: ${code === "ENOENT" ? absent : (SYSTEM_CAUSES[code] ?? message)}`);
}
