// The command that the page must agree with. TENFOLD names it.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

export const TASKS = readdirSync(new URL("../lessons", import.meta.url)).filter((name) => !name.includes("."));

export const folder = mkdtempSync(join(tmpdir(), "tenfold-web-"));
after(() => rmSync(folder, { recursive: true }));

export const tenfold = (...args) =>
  spawnSync(process.env.TENFOLD, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });

export function save(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}
