// Puts Pyodide beside the page, and tells the service worker which files the page consists of.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

import { version } from "pyodide";
import type { Plugin } from "vite";

const FOLDER = `python-${version}/`;

/** Where each part of Pyodide goes. Some hosts do not know the ending .mjs, so the scripts get .js. */
export const PYTHON_FILES = {
  "pyodide.mjs": `${FOLDER}pyodide.js`,
  "pyodide.asm.mjs": `${FOLDER}pyodide.asm.js`,
  "pyodide.asm.wasm": `${FOLDER}pyodide.asm.wasm`,
  "python_stdlib.zip": `${FOLDER}python_stdlib.zip`,
  "pyodide-lock.json": `${FOLDER}pyodide-lock.json`,
};

export function offline(): Plugin {
  return {
    name: "offline",
    enforce: "post",
    generateBundle(_, bundle) {
      const { "offline.js": worker, ...page } = bundle;
      if (worker.type !== "chunk") throw new Error("the service worker is no script");
      const hash = createHash("sha256");
      for (const file of Object.values(page)) hash.update(file.type === "chunk" ? file.code : file.source);
      const release = { id: hash.digest("hex").slice(0, 16), files: Object.keys(page), python: FOLDER };
      worker.code = `const RELEASE = ${JSON.stringify(release)};\n${worker.code}`;

      for (const [name, fileName] of Object.entries(PYTHON_FILES)) {
        this.emitFile({ type: "asset", fileName, source: readFileSync(`node_modules/pyodide/${name}`) });
      }
    },
  };
}
