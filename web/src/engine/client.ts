// Running a job of the module, each in a worker of its own.

import address from "../../generated/tenfold_web_bg.wasm?url";
import type { Bytes } from "../files.ts";
import { Refusal } from "../problem.ts";
import type { Run } from "../programs/protocol.ts";
import type { FromWorker, Jobs, ToWorker } from "./worker.ts";

export interface Options<News> {
  /** Ends the job, which then rejects. */
  signal: AbortSignal;
  onNews?: (news: News, file: Bytes) => void;
  /** Runs the student's program. */
  run?: (input: Bytes) => Promise<Run>;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles the module once, so that the workers share its machine code as the browser optimises it. */
export function loadEngine(): Promise<WebAssembly.Module> {
  compiled ??= fetch(address)
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((error: unknown) => {
      compiled = undefined;
      throw new Refusal({ message: `the solver could not be loaded: ${String(error)}` });
    });
  return compiled;
}

export async function engine<Name extends keyof Jobs, News = never>(
  name: Name,
  args: Parameters<Jobs[Name]>,
  { signal, onNews, run }: Options<News>,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const job: ToWorker = { kind: "job", compiled: await loadEngine(), name, args };
  signal.throwIfAborted();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const result = new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason as Error));
    worker.onerror = (event) => reject(new Error(`the solver has stopped: ${event.message}`));
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (signal.aborted) return;
      if (data.kind === "news") onNews?.(data.news as News, data.file);
      else if (data.kind === "done") resolve(data.result);
      else if (data.kind === "failed") reject(new Refusal(data.problem));
      else run?.(data.input).then((run) => worker.postMessage({ kind: "ran", run } satisfies ToWorker), reject);
    };
    worker.postMessage(job);
  });
  return (await result.finally(() => worker.terminate())) as Awaited<ReturnType<Jobs[Name]>>;
}
