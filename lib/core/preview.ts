import type { Chunk } from './change-log';
import type { ChangeCounts } from './change-view';
import type { Impact } from './impact';
import type { PlanProblem } from './plan/types';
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
  /** The id and name of each category that the changes mention. */
  categoryNames: [string, string][];
  chunks: Pick<Chunk, 'entity' | 'size' | 'body'>[];
};

export function totalChanges(changes: ChangeCounts): number {
  return Object.values(changes).reduce(
    (sum, { create, update, remove }) => sum + create + update + remove,
    0,
  );
}

/** A line for all else, then a line for each chunk, so that the chunks are not escaped or parsed on the way. */
export function encodePreview(preview: Preview): string[] {
  const head = { ...preview, chunks: preview.chunks.map(({ entity, size }) => ({ entity, size })) };
  return [JSON.stringify(head), ...preview.chunks.map(({ body }) => `\n${body}`)];
}

export function decodePreview(text: string): Preview {
  const [head, ...bodies] = text.split('\n');
  const preview = JSON.parse(head) as Preview;
  return { ...preview, chunks: preview.chunks.map((chunk, at) => ({ ...chunk, body: bodies[at] })) };
}

export function verdictDigits(verdicts: Uint8Array): string {
  return new TextDecoder().decode(verdicts.map((verdict) => verdict + 48));
}
