// Running a student's program in a worker, which is ended if the program does not stop in time.

import type { Language, Task } from "../catalogue.ts";
import type { Bytes } from "../files.ts";
import { Refusal } from "../problem.ts";
import { tooSlow, type Reply, type Request, type Run } from "./protocol.ts";

/** For a contest that took outputs, and so had no limit. */
const OUTPUT_ONLY_SECONDS = 10;
/** The contests' limits were set for compiled programs, and Python is far slower, in a browser most of all. */
const EXTRA_SECONDS: Record<Language, number> = { javascript: 1, python: 10 };
/** Python stops itself at the limit, with a traceback. This leaves it time to do so. */
const GRACE_SECONDS: Record<Language, number> = { javascript: 0.1, python: 2 };

export const timeLimit = (task: Task, language: Language) =>
  (task.timeLimit ?? OUTPUT_ONLY_SECONDS) + EXTRA_SECONDS[language];

/** Python takes seconds to start, so its worker is kept for the next run. */
let idlePython: Worker | undefined;

export const isReady = (language: Language) => language !== "python" || idlePython !== undefined;

/** Keeps Python for use offline. The service worker answers from this cache. */
async function keepPython() {
  if (!("caches" in window)) return;
  const files = Object.values(PYTHON_FILES).map((file) => new URL(file, document.baseURI).href);
  const cache = await caches.open(new URL(".", files[0]).href);
  if ((await cache.keys()).length < files.length) await cache.addAll(files);
}

async function takeWorker(language: Language): Promise<Worker> {
  if (language === "javascript") return new Worker(new URL("./javascript.ts", import.meta.url), { type: "module" });
  const idle = idlePython;
  idlePython = undefined;
  if (idle) return idle;
  // Without room for the cache Python still runs, and without a network the worker says so.
  await keepPython().catch(() => {});
  return new Worker(new URL("./python.ts", import.meta.url), { type: "module" });
}

export class Program {
  constructor(
    readonly task: Task,
    readonly language: Language,
    readonly code: string,
    readonly signal: AbortSignal,
  ) {}

  /** The compiler's complaint, if it has one. */
  async compile(): Promise<string | undefined> {
    const { ending, stderr } = await this.run(null);
    return ending === "error" ? stderr : undefined;
  }

  readonly run = async (input: Bytes | null): Promise<Run> => {
    const { task, language, code, signal } = this;
    const seconds = timeLimit(task, language);
    const worker = await takeWorker(language);
    const over = new AbortController();
    let [timer, canGoOn] = [0, false];
    try {
      signal.throwIfAborted();
      return await new Promise<Run>((resolve, reject) => {
        const late: Run = { ending: "time", message: tooSlow(seconds), seconds, output: new Uint8Array(), stderr: "" };
        const broken = (cause: string) => {
          const help = "Python is fetched when it is first used, so that one time you must be online";
          reject(
            new Refusal({
              message: `the program could not be started: ${cause}`,
              help: language === "python" ? help : null,
            }),
          );
        };
        signal.addEventListener("abort", () => reject(signal.reason as Error), { signal: over.signal });
        worker.onerror = (event) => broken(event.message);
        worker.onmessage = ({ data }: MessageEvent<Reply>) => {
          if (data.kind === "started") {
            timer = window.setTimeout(() => resolve(late), 1000 * (seconds + GRACE_SECONDS[language]));
          } else if (data.kind === "ended") {
            canGoOn = !data.isSpent;
            resolve(data.run);
          } else {
            broken(data.cause);
          }
        };
        worker.postMessage({ code, input, seconds, outputLimit: task.outputLimit } satisfies Request);
      });
    } finally {
      clearTimeout(timer);
      over.abort();
      if (canGoOn) idlePython = worker;
      else worker.terminate();
    }
  };
}
