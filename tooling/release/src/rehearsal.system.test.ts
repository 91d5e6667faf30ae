// npm run release:check: the steps of docs/releasing.md, in a copy of the repository and against a
// registry on loopback. Third-party packages still come from the registry that npm is set up with.

import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { published, readManifest } from "../../bootstrap/members.mjs";
import { type Registry, startRegistry } from "./registry.fixture.ts";
import {
  copyRepository,
  expectCommandWorks,
  expectLibrariesWork,
  installProject,
  libraries,
  run,
  scratch,
  shortName,
} from "./user.fixture.ts";

let registry: Registry;
let copy: string;
let version: string;

const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const installAlone = (name: string): Promise<string> =>
  installProject(shortName(name), [
    name,
    `--@chunkproof:registry=${registry.url}`,
    `--cache=${join(scratch, "cache")}`,
  ]);

beforeAll(async () => {
  registry = await startRegistry(join(scratch, "registry"));
  copy = await copyRepository();
  // There is always something to release, even just after a release.
  writeFileSync(
    join(copy, ".changeset/rehearsal.md"),
    '---\n"@chunkproof/core": patch\n---\n\nA rehearsal.\n',
  );
  await run(copy, ["npm", "run", "release:version"]);
  version = manifestIn(join(copy, "packages/core")).version;

  // With the build tools installed first, publishing can be cut off from every registry but ours.
  await run(copy, ["npm", "run", "pack"]);
  const settings = [
    `@chunkproof:registry=${registry.url}`,
    `${registry.url.replace("http:", "")}:_authToken=rehearsal`,
  ];
  appendFileSync(join(copy, ".npmrc"), `${settings.join("\n")}\n`);
  await run(copy, ["npm", "run", "release:publish"], { npm_config_registry: registry.url });
});

afterAll(() => registry?.close());

test("the changesets become one new version, with changelogs and tags", async () => {
  expect(version).not.toBe(readManifest("packages/core").version);
  expect(readdirSync(join(copy, ".changeset"))).toEqual(["config.json"]);
  for (const { folder } of published()) {
    expect(readFileSync(join(copy, folder, "CHANGELOG.md"), "utf8")).toContain(`## ${version}`);
  }
  const tags = (await run(copy, ["git", "tag"])).trim().split("\n");
  expect(tags.sort()).toEqual(
    published()
      .map(({ name }) => `${name}@${version}`)
      .sort(),
  );
});

test("publishing again finds nothing to do", async () => {
  const again = ["npm", "run", "changeset", "--", "publish"];
  await expect(run(copy, again, { npm_config_registry: registry.url })).resolves.not.toContain("Publishing");
});

test.each(libraries)("$name installs alone, type-checks and works", async ({ name }) => {
  const project = await installAlone(name);
  expect(manifestIn(join(project, "node_modules", name)).version).toBe(version);
  await expectLibrariesWork(project, [shortName(name)]);
});

test("@chunkproof/cli installs alone and works", async () => {
  await expectCommandWorks(await installAlone("@chunkproof/cli"), version);
});
