// Something slow that a part of the page is doing, and that the user can stop.

import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { problemOf, type Problem } from "./problem.ts";

export interface Job {
  /** What it is doing, while it runs. */
  activity?: string;
  problem?: Problem;
  /** Stops what was running before. */
  start: (activity: string, work: (signal: AbortSignal, say: (activity: string) => void) => Promise<void>) => void;
  stop: () => void;
}

/** The job also stops when its component goes, or when one of `subjects` changes. */
export function useJob(...subjects: unknown[]): Job {
  const [state, setState] = useState<Pick<Job, "activity" | "problem">>({});
  const running = useRef<AbortController | undefined>(undefined);

  function stop() {
    running.current?.abort();
    setState({});
  }

  const start: Job["start"] = (activity, work) => {
    running.current?.abort();
    const { signal } = (running.current = new AbortController());
    const show = (next: typeof state) => void (signal.aborted || setState(next));
    show({ activity });
    work(signal, (activity) => show({ activity })).then(
      () => show({}),
      (error: unknown) => show({ problem: problemOf(error) }),
    );
  };

  useLayoutEffect(() => stop, subjects);
  return { ...state, start, stop };
}

/** State that belongs to `subject`, and is forgotten when that changes. */
export function useStateOf<T>(subject: unknown): [T | undefined, (value: T | undefined) => void] {
  const [state, setState] = useState<{ subject: unknown; value?: T }>({ subject });
  return [state.subject === subject ? state.value : undefined, (value) => setState({ subject, value })];
}
