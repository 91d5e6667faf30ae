// Formats phone numbers beside maska and imask, and weighs the bundle that a form would load.

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Mask } from "@chunkproof/mask-format";
import { seededRandom } from "@chunkproof/test-kit";
import { createPipe } from "imask";
import { Mask as Maska } from "maska";
import { build } from "vite";
import { compare, isSelected, reportTarget } from "../compare.ts";

const PHONE = "(###) ###-####";
const COUNT = 5000;

function phoneNumbers(layout: string): string[] {
  const random = seededRandom(1);
  return Array.from({ length: COUNT }, () => layout.replaceAll("#", () => String(random(10))));
}

/** A minified bundle of Mask and bindMask alone. */
async function formBundle(): Promise<string> {
  const input = fileURLToPath(new URL("../masks/form.js", import.meta.url));
  const result = await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, rollupOptions: { input, preserveEntrySignatures: "strict" } },
  });
  if (!("output" in result)) throw new Error("expected a single bundle");
  return result.output[0].code;
}

const LAYOUTS = { digits: "##########", dotted: "###.###.####", formatted: PHONE };

// maska remembers every result, so each round starts with new masks: all values are then new to them.
function withOurs(values: string[]): string {
  const mask = new Mask(PHONE);
  return values.map((value) => mask.format(value).text).join();
}

function withMaska(values: string[]): string {
  const mask = new Maska({ mask: PHONE });
  return values.map((value) => mask.masked(value)).join();
}

function withImask(values: string[]): string {
  const format = createPipe({ mask: PHONE.replaceAll("#", "0") });
  return values.map((value) => format(value)).join();
}

for (const [layoutName, layout] of Object.entries(LAYOUTS)) {
  const values = phoneNumbers(layout);
  const name = `format ${COUNT} phone numbers, ${layoutName}`;
  const ours = (): string => withOurs(values);
  const ratios = await compare({ name, ours, peers: { maska: () => withMaska(values) } });
  if (ratios) reportTarget("times as fast as maska", ratios.maska!, { atLeast: 3 });
  // Apart, because it is slow enough to leave the other two only a few rounds.
  await compare({ name, ours, peers: { imask: () => withImask(values) } });
}

if (isSelected("bundle")) {
  console.log("bundle of Mask and bindMask");
  reportTarget("kB gzipped", gzipSync(await formBundle()).length / 1000, { atMost: 5 });
}
