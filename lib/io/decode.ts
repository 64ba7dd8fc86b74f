// From bytes to text: encodings, byte-order marks and line ends.
import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { ArgumentError } from "../numeric/errors.js";
import { requireOptions } from "../numeric/guards.js";
import { FileError, Warnings } from "./errors.js";
import { pathOf, readBytes } from "./files.js";

const PIECE_BYTES = 1 << 16;
const MAX_LINE_LENGTH = 20_000_000;
/** Just under the longest string that JavaScript holds. */
const MAX_TEXT_BYTES = 5e8;

const BINARY_FORMATS: [signature: string, advice: string][] = [
  ["PK\x03\x04", "a zip archive, as .xlsx, .ods and .npz files are: save the sheet as CSV, or the array as .npy"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook: save the sheet as CSV"],
  ["\x89HDF", "an HDF5 file: save the dataset as .npy or as text"],
  ["MATLAB ", "a MATLAB file: save the matrix as text"],
  ["%PDF-", "a PDF document"],
  ["\xff\xfe\0\0", "UTF-32 text: save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32 text: save it as UTF-8"],
];

/** A whole text file, in any encoding that `readTable` reads, with "\n" for every kind of line end. */
export function readText(
  path: string | URL,
  options: { encoding?: string } = {},
): { text: string; warnings: string[] } {
  const { encoding } = requireOptions("options", options, ["encoding"]);
  const warnings = new Warnings(pathOf(path));
  const lines = [...decodeLines(readBytes(warnings.file, MAX_TEXT_BYTES), encoding, warnings, MAX_TEXT_BYTES)];
  return { text: lines.flat().join("\n"), warnings: warnings.list() };
}

/** A file's lines, a batch at a time, so that the whole text is never held as one string. */
export function* decodeLines(
  bytes: Buffer,
  encoding: string | undefined,
  warnings: Warnings,
  maxLength: number = MAX_LINE_LENGTH,
): Generator<string[]> {
  const { file } = warnings;
  const head = bytes.toString("latin1", 0, 8);
  const binary = BINARY_FORMATS.find(
    ([signature]) => head.startsWith(signature) && (signature !== "MATLAB " || bytes.includes(0)),
  );
  if (binary) throw new FileError({ file }, `this is ${binary[1]}`);
  const label = markedEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? "utf-8" : undefined);
  // Where the encoding is unknown, each byte is carried as one character and each line is decoded by itself.
  const decoder = label === undefined ? undefined : makeDecoder(label);
  const western = makeDecoder("windows-1252");
  let [rest, count, afterReturn] = ["", 0, false];

  function guess(line: string, k: number): string {
    if (!/[\x80-\xff]/.test(line)) return line;
    const raw = Buffer.from(line, "latin1");
    if (isUtf8(raw)) return raw.toString();
    warnings.add(
      { line: count + k + 1 },
      "not UTF-8, so read as Windows-1252; if letters look wrong, give the option encoding",
    );
    // Streaming avoids a shortcut in some versions of Node, which takes this code page for Latin-1.
    return line.replace(/[\x80-\xff]+/g, (run) => {
      const part = Buffer.from(run, "latin1");
      return isUtf8(part) ? part.toString() : western.decode(part, { stream: true });
    });
  }

  for (let start = 0, last = false; !last; start += PIECE_BYTES) {
    const piece = bytes.subarray(start, start + PIECE_BYTES);
    last = start + PIECE_BYTES >= bytes.length;
    let text = decoder
      ? decoder.decode(piece, { stream: true }) + (last ? decoder.decode() : "")
      : piece.toString("latin1");
    if (start === 0 && isBinary(text)) throw new FileError({ file }, "this is binary data, not text or a NumPy array");
    const skip = afterReturn && text[0] === "\n";
    afterReturn = text.endsWith("\r");
    if (skip) text = text.slice(1);
    const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
    lines[0] = rest + lines[0];
    if (lines[0].length > maxLength)
      throw new FileError({ file, line: count + 1 }, `the line passes the limit of ${maxLength} characters`);
    if (!last) rest = lines.pop()!;
    if (text.includes("\ufffd")) {
      const line = count + 1 + (lines.findIndex((entry) => entry.includes("\ufffd")) + 1 || lines.length + 1) - 1;
      warnings.add({ line }, `some characters are not valid ${label} and show as \ufffd`);
    }
    yield decoder ? lines : lines.map(guess);
    count += lines.length;
  }
}

/** The encoding that a byte-order mark declares, or that the zero bytes of unmarked UTF-16 betray. */
function markedEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, k) => (zeros[k % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 10) return "utf-16le";
  if (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 10) return "utf-16be";
  return undefined;
}

function makeDecoder(encoding: string): TextDecoder {
  const aliases: Record<string, string> = { cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" };
  try {
    return new TextDecoder(aliases[encoding.toLowerCase()] ?? encoding);
  } catch {
    throw new ArgumentError("encoding", encoding, 'the name of an encoding, such as "windows-1251" or "shift_jis"');
  }
}

/** Text has few control characters besides the zeros that pad fixed-width fields. */
function isBinary(text: string): boolean {
  let controls = 0;
  let zeros = 0;
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code === 0) zeros++;
    else if (code < 9 || (code > 13 && code < 26)) controls++;
  }
  return controls > 2 + text.length / 100 || zeros > text.length / 2;
}
