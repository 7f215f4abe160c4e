import type { ChangeCounts } from './change-view';
import type { Impact } from './impact';
import type { PlanProblem } from './plan/types';
import type { PreviewChunk } from './preview-chunks';
import type { Measure } from './records';

/** The store's answer to a batch. */
export type Answer = {
  /** Stands for the old and new values of every change. Continue hands it back. */
  digest: string;
  /** One `Verdict` digit for each of the batch's entries. */
  verdicts: string;
  problems: PlanProblem[];
  notices: string[];
  changes: ChangeCounts;
};

/** The answer with all that the preview page shows. */
export type Preview = Answer & {
  measures: Measure[];
  impact: Impact;
  /** The categories that the changes mention, one list a field. One that is not stored yet has the number 0. */
  categories: { ids: string[]; names: string[]; numbers: number[] };
  chunks: PreviewChunk[];
};

export function totalChanges(changes: ChangeCounts): number {
  return Object.values(changes).reduce(
    (sum, { create, update, remove }) => sum + create + update + remove,
    0,
  );
}

/** A preview whose chunks are packed only as they are sent. */
export type LazyPreview = Omit<Preview, 'chunks'> & { chunks: Iterable<PreviewChunk> };

/** A line for all else, then two for each chunk, so that the chunks are not escaped or parsed on the way. */
export function* encodePreview({ chunks, ...head }: LazyPreview): Generator<string> {
  yield JSON.stringify(head);
  for (const { entity, size, body } of chunks) yield `\n${JSON.stringify({ entity, size })}\n${body}`;
}

export function decodePreview(text: string): Preview {
  const [head, ...lines] = text.split('\n');
  const chunks = lines.flatMap((line, at) =>
    at % 2 === 0 ? { ...JSON.parse(line), body: lines[at + 1] } : [],
  );
  return { ...JSON.parse(head), chunks };
}

export function verdictDigits(verdicts: Uint8Array): string {
  return new TextDecoder().decode(verdicts.map((verdict) => verdict + 48));
}
