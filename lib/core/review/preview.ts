import { type Failure, unwrap } from '../../base/result';
import type { ChangeCounts } from '../changes/change-set';
import type { Chunk } from '../changes/chunks';
import type { Definitions } from '../model/records';
import type { PlanProblem } from '../plan/types';
import type { Impact } from './impact';

/** The store's answer to a batch. */
export type Answer = {
  /** Stands for the old and new values of every change. Continue hands it back. */
  digest: string;
  /** One `Verdict` digit for each of the batch's entries. */
  verdicts: string;
  problems: PlanProblem[];
  notices: string[];
  changes: ChangeCounts;
  /** How many stored objects an objects file lacks. */
  missing?: number;
  removable?: number;
};

/** The answer with all that the preview page shows. */
export type Preview = Answer &
  Definitions & {
    impact: Impact;
    /** The categories that the changes mention, one list a field. */
    categories: { ids: string[]; names: string[] };
    /** The browser opens only those that it shows. */
    chunks: Chunk[];
  };

/** A preview whose parts are made only as they are sent. */
export type LazyPreview = { chunks: Iterable<Chunk>; rest(): Omit<Preview, 'chunks'> };

/**
 * Two lines for each chunk, so that it is not escaped or parsed on the way, then one for all else.
 * In this order, the chunks travel while the totals are worked out.
 */
export function* encodePreview({ chunks, rest }: LazyPreview): Generator<string> {
  for (const { entity, size, body } of chunks) yield `${JSON.stringify({ entity, size })}\n${body}\n`;
  yield JSON.stringify(rest());
}

/** Ends a preview that failed after its first chunks were sent. */
export function encodeFailure(failure: Failure): string {
  return JSON.stringify({ failure });
}

export function decodePreview(text: string): Preview {
  const lines = text.split('\n');
  const rest = JSON.parse(lines.pop() as string);
  if (rest.failure) unwrap({ ok: false, failure: rest.failure });
  const chunks = lines.flatMap((line, at) =>
    at % 2 === 0 ? { ...JSON.parse(line), body: lines[at + 1] } : [],
  );
  return { ...rest, chunks };
}

export function verdictDigits(verdicts: Uint8Array): string {
  return new TextDecoder().decode(verdicts.map((verdict) => verdict + 48));
}
