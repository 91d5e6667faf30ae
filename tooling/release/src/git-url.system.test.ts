import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { readManifest } from "../../bootstrap/members.mjs";
import {
  copyRepository,
  expectCommandWorks,
  expectLibrariesWork,
  installProject,
  libraries,
  shortName,
} from "./user.fixture.ts";

test("installing from a git URL gives the libraries and the command", async () => {
  const project = await installProject("git", [`git+${pathToFileURL(await copyRepository())}`]);
  await expectLibrariesWork(
    project,
    [...libraries.map(({ name }) => shortName(name)), "together"],
    "chunkproof/",
  );
  await expectCommandWorks(project, readManifest("apps/cli").version);
});
