declare module "virtual:catalogue" {
  const stages: import("./catalogue.ts").Stage[];
  export default stages;
}

declare const PYTHON_FILES: typeof import("../tools/offline.ts").PYTHON_FILES;
