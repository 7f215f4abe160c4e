const LENGTH = 40;

/** The same stretch of one cell in each reading, taking in the first place where they differ. */
function excerpts(cells: string[]): string[] {
  const differs = cells[0].split('').findIndex((letter, at) => cells.some((cell) => cell[at] !== letter));
  const from = differs < LENGTH - 5 ? 0 : differs - 10;
  return cells.map((cell) => cell.slice(from, from + LENGTH).trim());
}

const distinct = (texts: string[]): number => new Set(texts).size;

/** A sample of each reading's cells. It takes as many cells as are needed for no two samples to look alike. */
export function examplesOf(readings: string[][]): string[] {
  const candidates = readings[0].map((_, at) => excerpts(readings.map((cells) => cells[at] ?? '')));
  const mostTelling = (all: string[][]): string[] =>
    all.reduce((a, b) => (distinct(b) > distinct(a) ? b : a));
  let examples = mostTelling(candidates);
  for (;;) {
    const longer = mostTelling(candidates.map((next) => examples.map((text, at) => `${text}, ${next[at]}`)));
    if (distinct(longer) === distinct(examples)) return examples;
    examples = longer;
  }
}
