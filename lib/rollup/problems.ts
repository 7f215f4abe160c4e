export const PROBLEMS_SHOWN = 100;

export type LineProblem = { line: number; message: string };

/** The first problems of a file, and how many there are in all. Plain data, so it passes between threads. */
export type Problems = { first: LineProblem[]; count: number };

export function noProblems(): Problems {
  return { first: [], count: 0 };
}

export function addProblem(problems: Problems, line: number, message: string): void {
  if (problems.count++ < PROBLEMS_SHOWN) problems.first.push({ line, message });
}
