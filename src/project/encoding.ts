import { isAscii, isUtf8 } from "node:buffer";
import { FileError } from "./errors.js";
import type { Document } from "./source.js";

/** `legacy` is any code page that is not UTF-8. It is read as Latin-1, which brings every byte back as it was. */
export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16le-bom" | "utf-16be" | "utf-16be-bom" | "legacy";

export interface DecodedFile extends Document {
  readonly encoding: Encoding;
}

export const MAX_FILE_BYTES: number = 16 * 1024 * 1024;

const BYTE_ORDER_MARK = "\uFEFF";
const UTF8_MARK = [0xef, 0xbb, 0xbf];
/** How far to look for the zero bytes that give away a binary file or unmarked UTF-16. */
const SAMPLE_BYTES = 8000;

export function checkSize(path: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const megabytes = (Math.ceil((bytes / 1024 / 1024) * 10) / 10).toFixed(1);
  throw new FileError(path, `The file has ${megabytes} MB, and the limit is 16 MB. It was not checked.`);
}

/** Decodes so that `encode` restores the same bytes. Throws a FileError for what is not text. */
export function decode(path: string, content: Uint8Array | string): DecodedFile {
  checkSize(path, content.length);
  if (typeof content === "string") {
    const isMarked = content.startsWith(BYTE_ORDER_MARK);
    return { path, text: isMarked ? content.slice(1) : content, encoding: isMarked ? "utf-8-bom" : "utf-8" };
  }
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const encoding = detect(path, bytes);
  const text = readAs(encoding, bytes);
  if (text.slice(0, SAMPLE_BYTES).includes("\0")) throw binary(path);
  return { path, text, encoding };
}

export function encode({ path, text, encoding }: DecodedFile): Uint8Array {
  const marked = encoding.endsWith("-bom") ? BYTE_ORDER_MARK + text : text;
  if (encoding.startsWith("utf-16le")) return Buffer.from(marked, "utf16le");
  if (encoding.startsWith("utf-16be")) return Buffer.from(marked, "utf16le").swap16();
  if (encoding !== "legacy") return Buffer.from(marked, "utf8");
  if (!/[\u0100-\uffff]/.test(text)) return Buffer.from(text, "latin1");
  throw new FileError(path, "A fix needs a character that the file's code page lacks. Save the file as UTF-8.");
}

function detect(path: string, bytes: Buffer): Encoding {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new FileError(path, "The file is in UTF-32, which is not supported. Save it as UTF-8.");
  }
  const wide = startsWith(0xff, 0xfe) ? "utf-16le-bom" : startsWith(0xfe, 0xff) ? "utf-16be-bom" : unmarkedUtf16(bytes);
  if (wide && bytes.length % 2 === 0) return wide;
  if (wide?.endsWith("-bom"))
    throw new FileError(path, "The file is in UTF-16, but ends in the middle of a character.");
  if (isUtf8(bytes)) return startsWith(...UTF8_MARK) ? "utf-8-bom" : "utf-8";
  if (!startsWith(...UTF8_MARK)) return "legacy";
  throw new FileError(path, "The file is marked as UTF-8, but holds bytes of another encoding. Save it as UTF-8.");
}

/** Code is mostly ASCII, so in UTF-16 it has a zero on one side of most pairs of bytes. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 40) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function readAs(encoding: Encoding, bytes: Buffer): string {
  if (encoding === "legacy") return bytes.toString("latin1");
  if (encoding === "utf-8") return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  if (encoding === "utf-8-bom") return bytes.toString("utf8", UTF8_MARK.length);
  const littleEndian = encoding.startsWith("utf-16be") ? Buffer.from(bytes).swap16() : bytes;
  return littleEndian.toString("utf16le", encoding.endsWith("-bom") ? 2 : 0);
}

function binary(path: string): FileError {
  return new FileError(path, "The file is binary, not text. It was not checked.");
}
