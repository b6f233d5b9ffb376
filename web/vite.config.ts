import { defineConfig } from "vite";

import { catalogue } from "./tools/catalogue.ts";
import { offline, PYTHON_FILES } from "./tools/offline.ts";

export default defineConfig({
  // Relative addresses let the page lie in any folder of any host.
  base: "./",
  plugins: [catalogue(), offline()],
  define: { PYTHON_FILES: JSON.stringify(PYTHON_FILES) },
  worker: { format: "es" },
  build: {
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licences.txt" },
    rolldownOptions: {
      input: { index: "index.html", offline: "src/offline.ts" },
      // A service worker serves only the folder that it lies in.
      output: { entryFileNames: ({ name }) => (name === "offline" ? "offline.js" : "assets/[name]-[hash].js") },
    },
  },
});
