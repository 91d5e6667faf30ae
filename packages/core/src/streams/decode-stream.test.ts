import { checkFlow, checkMachine, checkStream, itemsPerChunk, runSync } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { DecodeStream } from "../index.ts";

const hex = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));
const decode = (input, options) => checkStream(() => new DecodeStream(options), input, { running: true });

test.each([
  { name: "UTF-8", bytes: "61 c3a9 e282ac f09f9880", text: "aé€😀" },
  { name: "only the first mark is dropped", bytes: "efbbbf efbbbf 70", text: "\ufeffp" },
  { name: "a character that starts like a mark", bytes: "efbb80", text: "\ufec0" },
  { name: "UTF-16LE by its mark", bytes: "fffe 6100 3dd8 00de fffe", text: "a😀\ufeff" },
  { name: "UTF-16BE by its mark", bytes: "feff 0061 d83d de00", text: "a😀" },
  { name: "UTF-16 by option", bytes: "6100 ac20", encoding: "utf-16le", text: "a€" },
  { name: "a mark overrides the option", bytes: "efbbbf c3a9", encoding: "latin1", text: "é" },
  { name: "windows-1252", bytes: "ff 80 81 9f e9", encoding: "windows-1252", text: "ÿ€\x81Ÿé" },
  { name: "a lone first byte of a mark", bytes: "ef", encoding: "windows-1252", text: "ï" },
  { name: "Shift JIS", bytes: "93fa 967b 41", encoding: "shift_jis", text: "日本A" },
  {
    name: "replaced UTF-8",
    bytes: "61 e282 62 ff f09f",
    onInvalidBytes: "replace",
    text: "a\ufffdb\ufffd\ufffd",
  },
  { name: "replaced UTF-16", bytes: "fffe 3dd8 6100 62", onInvalidBytes: "replace", text: "\ufffda\ufffd" },
])("$name", async ({ bytes, text, ...options }) => {
  expect(await decode(hex(bytes), options)).toEqual({ items: [text] });
});

test.each([
  { name: "a stray byte", bytes: "c3a9 0d0a 61 e9 62", text: "é\r\na", byteOffset: 5, line: 2, column: 2 },
  { name: "an early end", bytes: "efbbbf 61 f09f98", text: "a", byteOffset: 4, line: 1, column: 2 },
  { name: "an encoded surrogate", bytes: "61 eda080", text: "a", byteOffset: 1, line: 1, column: 2 },
  {
    name: "a lone surrogate in UTF-16",
    bytes: "fffe 0a00 3dd8 6100",
    text: "\n",
    byteOffset: 4,
    line: 2,
    column: 1,
  },
  { name: "an odd byte of UTF-16", bytes: "feff 0061 00", text: "a", byteOffset: 4, line: 1, column: 2 },
  { name: "Shift JIS", bytes: "93fa 93", encoding: "sjis", text: "日", byteOffset: 2, line: 1, column: 2 },
])("$name is an error after the text before it", async ({ name: _, bytes, text, encoding, ...place }) => {
  const { items, error } = await decode(hex(bytes), { encoding });
  expect(items).toEqual([text]);
  expect(error).toMatchObject({ code: "ENCODING", offset: text.length, ...place });
  expect(error.message).toMatch(new RegExp(`byte offset ${place.byteOffset}.*onInvalidBytes`));
});

test.each(["\ufeffa", "a😀b", "\ud83d", "\ud83d\ud83d\ude00\ude00"])(
  "the string %j is taken as it is",
  async (text) => {
    expect(await decode(text)).toEqual({ items: [text] });
  },
);

test("strings and bytes mix, but not inside a character", () => {
  const run = (...chunks) => runSync(new DecodeStream().machine, chunks);
  expect(run("a\ud83d", hex("c3"), hex("a9"), "b").items.join("")).toBe("a\ud83déb");
  expect(run(hex("61 c3"), "b")).toMatchObject({ items: ["a"], error: { code: "ENCODING", byteOffset: 1 } });
});

test("only an unfinished character is held", () => {
  expect(itemsPerChunk(new DecodeStream(), [hex("61"), hex("62 c3"), hex("a9")])).toEqual([
    ["a"],
    ["b"],
    ["é"],
  ]);
});

test("a huge chunk leaves in slices", () => {
  const text = "aя😀".repeat(50_000);
  expect(checkMachine(() => new DecodeStream(), text, { running: true }).items).toEqual([text]);
  const [slices] = itemsPerChunk(new DecodeStream(), [text]);
  expect(Math.max(...slices.map((slice) => slice.length))).toBeLessThanOrEqual(65_537);
});

test.each([{ encoding: "klingon" }, { onInvalidBytes: "ignore" }, { maxLength: -1 }])(
  "%j is refused",
  (options) => {
    expect(() => new DecodeStream(options)).toThrow(expect.objectContaining({ code: "UNSUPPORTED" }));
  },
);

test("a chunk of another type is refused", () => {
  expect(runSync(new DecodeStream().machine, [42]).error.message).toMatch(/string or a Uint8Array/);
});

test("flow", () => checkFlow(() => new DecodeStream(), "a\ud83d"));
