// Runs one JavaScript program, with as much of Node.js as contest programs use to read and write. The
// same file then also runs under Node.js itself.

import { Session, type Request } from "./protocol.ts";

type Listener = (text?: string) => void;

const FILE = "main.js";
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** As Node.js shows a value, in the cases that decide a verdict. */
function show(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (Object.is(value, -0)) return "-0";
  if (value instanceof Map || value instanceof Set) return `${value.constructor.name} ${show([...value])}`;
  if (Array.isArray(value)) return `[ ${value.map(show).join(", ")} ]`;
  if (typeof value !== "object" || value === null || value instanceof Error) return String(value);
  return `{ ${Object.entries(value)
    .map(([key, inner]) => `${key}: ${show(inner)}`)
    .join(", ")} }`;
}

/** Something with `on` and `once`, whose listeners hear what `play` emits once the program has set them. */
function emitter(play: (emit: (event: string, text?: string) => void) => void) {
  const listeners: [string, Listener][] = [];
  const emit = (event: string, text?: string) => listeners.forEach(([name, listen]) => name === event && listen(text));
  function on(event: string, listener: Listener) {
    if (listeners.push([event, listener]) === 1) queueMicrotask(() => play(emit));
    return self;
  }
  const self = { on, once: on, resume: () => self, setEncoding: () => self, close() {} };
  return self;
}

function environment(text: string, session: Session, exit: (code?: number) => never) {
  const lines = () => (text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/));
  function print(chunk: unknown) {
    session.write(chunk instanceof Uint8Array ? chunk : encoder.encode(String(chunk)));
    if (session.isFlooded) exit();
  }
  const warn = (chunk: unknown) => session.warn(String(chunk));
  const log =
    (write: typeof print) =>
    (...values: unknown[]) =>
      write(`${values.map(show).join(" ")}\n`);
  const readLines = () =>
    emitter((emit) => {
      lines().forEach((line) => emit("line", line));
      emit("close");
    });
  const modules: Record<string, unknown> = {
    fs: {
      readFileSync: (_: unknown, encoding?: unknown) =>
        encoding ? text : Object.assign(encoder.encode(text), { toString: () => text }),
      writeSync: (file: number, chunk: unknown) => (file === 2 ? warn : print)(chunk),
    },
    readline: { createInterface: () => Object.assign(readLines(), { [Symbol.iterator]: () => lines().values() }) },
  };
  const stdin = emitter((emit) => {
    emit("data", text);
    emit("end");
  });
  return {
    require: (name: string) => {
      const module = modules[name.replace(/^node:/, "")];
      if (!module) throw new Error(`this page has only the modules fs and readline, not ${name}`);
      return module;
    },
    process: { stdin, stdout: { write: print }, stderr: { write: warn }, exit, argv: [], env: {} },
    console: { log: log(print), info: log(print), error: log(warn), warn: log(warn), debug: log(print) },
  };
}

/** The line at fault, the error, and the calls within the program that led there. */
function traceback(code: string, error: unknown, line?: number): string {
  const frames = error instanceof Error ? (error.stack ?? "").split("\n").filter((frame) => frame.includes(FILE)) : [];
  const number = Number(/main\.js:(\d+)/.exec(frames[0] ?? "")?.[1] ?? line);
  const source = code.split("\n")[number - 1];
  const place = source === undefined ? [] : [`${FILE}:${number}`, `    ${source.trim()}`];
  return (
    [...place, String(error), ...frames.map((frame) => frame.replace(/at eval \((.*)\)/, "at $1"))].join("\n") + "\n"
  );
}

onmessage = ({ data: request }: MessageEvent<Request>) => {
  const text = decoder.decode(request.input ?? undefined);
  const session = new Session(request);
  let isOver = false;
  function end(error?: string) {
    if (!isOver) session.end(error, true);
    isOver = true;
  }
  function exit(code = 0): never {
    end(code === 0 ? undefined : `it ended with exit code ${code}`);
    throw new Error("the program has ended");
  }
  function crash(event: Event, error: unknown, line?: number) {
    event.preventDefault();
    session.warn(traceback(request.code, error, line));
    end(String(error));
  }
  // A syntax error tells its line only to this listener, so no error is caught.
  addEventListener("error", (event) => crash(event, event.error, event.lineno));
  addEventListener("unhandledrejection", (event) => crash(event, event.reason));

  const source = `(function (require, process, console) { ${request.code}\n})\n//# sourceURL=${FILE}`;
  const main = (0, eval)(source) as (...environment: unknown[]) => void;
  const { require, process, console } = environment(text, session, exit);
  if (request.input) main(require, process, console);
  // The first timer lets promises settle, and the second lets a rejection be reported.
  setTimeout(() => setTimeout(end));
};
