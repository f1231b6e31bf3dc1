import { expect, it } from "vitest";
import { decode, encode, MAX_FILE_BYTES } from "../../src/project/encoding.js";

const TEXT = 'pub let name = "café"\r\n\t// mixed\nline ends, and none at the end';
const bigEndian = (text: string) => Buffer.from(text, "utf16le").swap16();

it.each([
  ["utf-8", Buffer.from(TEXT)],
  ["utf-8-bom", Buffer.from(`\uFEFF${TEXT}`)],
  ["utf-16le", Buffer.from(TEXT, "utf16le")],
  ["utf-16le-bom", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["utf-16be", bigEndian(TEXT)],
  ["utf-16be-bom", bigEndian(`\uFEFF${TEXT}`)],
  ["legacy", Buffer.from(TEXT, "latin1")],
])("reads %s, and writes the same bytes back", (encoding, bytes) => {
  const file = decode("a.cdc", bytes);
  expect(file).toEqual({ path: "a.cdc", text: TEXT, encoding });
  expect(encode(file)).toEqual(bytes);
});

it("brings back every byte of any code page", () => {
  const bytes = Buffer.from(Array.from({ length: 255 }, (_, index) => index + 1));
  expect(encode(decode("a.cdc", bytes))).toEqual(bytes);
});

it("refuses to write a character that the code page lacks", () => {
  expect(() => encode({ path: "a.cdc", text: "猫", encoding: "legacy" })).toThrow("Save the file as UTF-8");
});

it.each([
  ["binary", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 0, 0, 1, 0])],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
  ["middle of a character", Buffer.from([0xff, 0xfe, 0x61, 0, 0x62])],
  ["bytes of another encoding", Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xe9])],
  ["the limit is 16 MB", Buffer.alloc(MAX_FILE_BYTES + 1, " ")],
])("refuses with the cause: %s", (cause, bytes) => {
  expect(() => decode("a.cdc", bytes)).toThrow(cause);
});

it("takes an empty file, and one of exactly the limit", () => {
  expect(decode("a.cdc", Buffer.alloc(0)).text).toBe("");
  expect(decode("a.cdc", Buffer.alloc(MAX_FILE_BYTES, " ")).text).toHaveLength(MAX_FILE_BYTES);
});
