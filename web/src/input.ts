// The input that the query of a link names: `sample=N`, `family=F&size=N&seed=N`, `data=WORD` with the
// file itself, or `own` for the one that the user has typed or opened.

import { useLayoutEffect, useMemo } from "preact/hooks";

import { engine } from "./engine/client.ts";
import type { Recipe } from "./engine/types.ts";
import { encode, restore, type KeptFile, type NamedFile } from "./files.ts";
import { useStateOf } from "./job.ts";
import { problemOf, Refusal, type Problem } from "./problem.ts";
import { link, pack, route, setQuery, unpack } from "./route.ts";
import { recall, remember } from "./work.ts";

export const OWN = "own";
const EMPTY: KeptFile = { name: "your input", text: "" };

export interface Sample {
  name: string;
  input: string;
  /** More of the query that goes with it. */
  options?: string;
}

export interface Input {
  query: URLSearchParams;
  /** The file once it is made. There is a new promise whenever the input changes. */
  made: Promise<NamedFile>;
  /** Unset while it is being made, and if it cannot be. */
  file?: NamedFile;
  problem?: Problem;
  /** Makes this file the user's own input, and shows it. */
  edit: (file: KeptFile) => void;
  /** A link that shows the same input to someone else. */
  share: () => Promise<string>;
}

export const generated = ({ family, size, seed }: Record<keyof Recipe, string | number>) =>
  new URLSearchParams({ family: `${family}`, size: `${size}`, seed: `${seed}` }).toString();

async function make(task: string, query: URLSearchParams, signal: AbortSignal): Promise<NamedFile> {
  const [data, family] = [query.get("data"), query.get("family")];
  if (data !== null) return { name: "linked input", bytes: await unpack(data) };
  if (family === null) throw new Refusal({ message: "this link names no input that the page has" });
  const [size, seed] = ["size", "seed"].map((name) => {
    const digits = query.get(name) ?? "";
    if (/^\d+$/.test(digits) && BigInt(digits) < 2n ** 64n) return BigInt(digits);
    throw new Refusal({ message: `the ${name} must be a whole number below 2⁶⁴, not \`${digits}\`` });
  });
  return {
    name: `${family}-${size}-${seed}.in`,
    bytes: await engine("generate", [task, family, size, seed], { signal }),
  };
}

/** The input of the page that is open. A link that names none gets the one that was shown last. */
export function useInput(page: string, samples: Sample[]): Input {
  const named = route.value.query;
  const choice = named || (recall(page, "choice") ?? "sample=1");
  const query = useMemo(() => new URLSearchParams(choice), [choice]);
  const own = query.has(OWN) ? (recall(page, "input") ?? EMPTY) : undefined;
  const { ready, made, making } = useMemo(() => {
    const sample = samples[Number(query.get("sample")) - 1] as Sample | undefined;
    const ready = own ? restore(own) : sample && { name: sample.name, bytes: encode(sample.input) };
    const making = new AbortController();
    return { ready, making, made: ready ? Promise.resolve(ready) : make(page, query, making.signal) };
  }, [query, own]);
  const [result, setResult] = useStateOf<Pick<Input, "file" | "problem">>(made);

  useLayoutEffect(() => {
    const show = (shown: typeof result) => ready || making.signal.aborted || setResult(shown);
    made.then(
      (file) => show({ file }),
      (error: unknown) => show({ problem: problemOf(error) }),
    );
    return () => making.abort();
  }, [made]);
  useLayoutEffect(() => {
    // Every step of the history names its input, so that going back brings the input back too.
    if (!named && route.peek().page === page) setQuery(choice, "replaceState");
    remember(page, "choice", choice);
  }, [named]);

  /** The query that names another input, with the same options. A generated input has none. */
  const options = query.has("family") ? [] : choice.split("&").filter((part) => !/^(sample|data|own)\b/.test(part));
  const naming = (input: string) => [input, ...options].join("&");

  return {
    query,
    made,
    file: ready,
    ...result,
    edit(file) {
      remember(page, "input", file);
      if (!own) setQuery(naming(OWN));
    },
    async share() {
      const shared = own ? naming(`data=${await pack((await made).bytes)}`) : choice;
      return new URL(link(page, route.value.tab, shared), location.href).href;
    },
  };
}
