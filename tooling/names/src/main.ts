// npm run names [-- --update]: compares each package's public names with its file in reports/, so that a
// change to them shows in review.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { report } from "./report.ts";

const packages = fileURLToPath(new URL("../../../packages", import.meta.url));
const reports = fileURLToPath(new URL("../reports", import.meta.url));

async function writeReports(folder: string): Promise<void> {
  for (const short of readdirSync(packages)) {
    const { name, publishConfig } = JSON.parse(readFileSync(join(packages, short, "package.json"), "utf8"));
    const sections: string[] = [];
    for (const [subpath, module] of Object.entries<string>(publishConfig.exports)) {
      if (subpath === "./internal") continue;
      sections.push(
        `# ${name}${subpath.slice(".".length)}\n\n${await report(join(packages, short, module))}`,
      );
    }
    writeFileSync(join(folder, `${short}.txt`), sections.join("\n"));
  }
}

if (parseArgs({ options: { update: { type: "boolean" } } }).values.update) {
  rmSync(reports, { recursive: true, force: true });
  mkdirSync(reports);
  await writeReports(reports);
} else {
  const current = mkdtempSync(join(tmpdir(), "chunkproof-names-"));
  await writeReports(current);
  const diff = ["--no-pager", "diff", "--no-index", "--ignore-cr-at-eol", reports, current];
  const { status, error } = spawnSync("git", diff, { stdio: "inherit" });
  rmSync(current, { recursive: true });
  if (error) throw error;
  if (status === 0) console.log("The public names are as reported.");
  else console.error("\nThe public names have changed. If that is meant, run: npm run names -- --update");
  process.exitCode = status === 0 ? 0 : 1;
}
