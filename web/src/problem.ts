// Why something could not be done, in words for the user.

/** As web/wasm/src/problem.rs writes it. */
export interface Problem {
  message: string;
  help?: string | null;
  excerpt?: { line: number; before: string; fault: string; after: string } | null;
}

export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem;
  return { message: error instanceof Error ? error.message : String(error) };
}
