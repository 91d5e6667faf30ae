// The workspace's packages, as their manifests describe them.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @param {string} folder A path from the root. */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

/**
 * @typedef {object} Member
 * @property {string} name
 * @property {string} folder Its path from the root.
 * @property {boolean} published
 * @property {Record<string, string>} entries Each subpath that users can import, and its built module.
 */

/** @returns {Member[]} */
export function members() {
  return ["packages", "apps", "tooling"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, "package.json")))
    .sort()
    .map((folder) => {
      const { name, private: hidden, publishConfig } = readManifest(folder);
      const { "./internal": _shared, ...entries } = publishConfig?.exports ?? {};
      return { name, folder, published: !hidden, entries };
    });
}

/** The libraries and the command line. */
export function published() {
  return members().filter((member) => member.published);
}
