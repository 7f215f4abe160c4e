import type { ChangeCounts } from '../changes/change-set';
import type { Chunk } from '../changes/chunks';
import type { Definitions } from '../model/records';
import type { PlanProblem, Verdict } from '../plan/types';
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
    chunks: Omit<Chunk, 'body'>[];
  };

/** The chunks' bodies are made only as they are sent. */
export type PreviewToSend = { preview: Preview; bodies: Iterable<string> };

/**
 * A line for the preview, and then one for each chunk, which is thus not escaped or parsed on the way.
 * A screen shows few changes, so the page need not wait for the rest.
 */
export function* encodePreview({ preview, bodies }: PreviewToSend): Generator<string> {
  yield `${JSON.stringify(preview)}\n`;
  for (const body of bodies) yield `${body}\n`;
}

const ZERO = 48;

export function verdictDigits(verdicts: Uint8Array): string {
  return new TextDecoder().decode(verdicts.map((verdict) => verdict + ZERO));
}

export const verdictIn = (digits: string, entry: number): Verdict =>
  (digits.charCodeAt(entry) - ZERO) as Verdict;
