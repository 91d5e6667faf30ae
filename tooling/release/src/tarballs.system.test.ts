import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { published, readManifest, root } from "../../bootstrap/members.mjs";
import {
  copyRepository,
  expectCommandWorks,
  expectLibrariesWork,
  installProject,
  libraries,
  run,
  shortName,
} from "./user.fixture.ts";

const { version } = readManifest("apps/cli");
const tool = (name: string): string => join(root, "tooling/release/node_modules/.bin", name);
let release: string;
const tarball = (name: string): string => join(release, `chunkproof-${shortName(name)}-${version}.tgz`);

beforeAll(async () => {
  const copy = await copyRepository();
  await run(copy, ["npm", "run", "pack"]);
  release = join(copy, "release");
});

test("release/ holds one tarball for each published package", () => {
  const files = readdirSync(release).map((file) => join(release, file));
  expect(files.sort()).toEqual(
    published()
      .map(({ name }) => tarball(name))
      .sort(),
  );
});

describe.each(published())("$name", ({ name, entries }) => {
  test("holds its manual, its licence and built files only", async () => {
    const files = (await run(release, ["tar", "-tzf", tarball(name)])).trim().split("\n");
    const outsideDist = files.filter((file) => !/^package\/(dist\/|CHANGELOG)/.test(file));
    expect(outsideDist.sort()).toEqual(["package/LICENSE", "package/README.md", "package/package.json"]);
    expect(files.filter((file) => /\.(test|fixture)\./.test(file))).toEqual([]);
    const manifest = await run(release, ["tar", "-xzOf", tarball(name), "package/package.json"]);
    expect(manifest).not.toMatch(/workspace:|\.\/src\//);
  });

  test("passes publint", async () => {
    expect(await run(release, [tool("publint"), "run", tarball(name), "--strict"])).toContain("All good");
  });

  if (Object.keys(entries).length > 0) {
    test("passes arethetypeswrong", async () => {
      const flags = ["--profile=esm-only", "--no-definitely-typed", "--format=ascii"];
      expect(await run(release, [tool("attw"), tarball(name), ...flags])).not.toContain(
        "does not contain types",
      );
    });
  }
});

test("all the tarballs together give the libraries and the command", async () => {
  const project = await installProject(
    "all",
    published().map(({ name }) => tarball(name)),
  );
  await expectLibrariesWork(project, [...libraries.map(({ name }) => shortName(name)), "together"]);
  await expectCommandWorks(project, version);
});

test("the command's tarball needs no other", async () => {
  await expectCommandWorks(await installProject("cli", [tarball("@chunkproof/cli")]), version);
});
