import { allow, type Caller } from '../access';
import type { Pieces } from '../browse/export';
import { isSlow, type QueryInput, type QueryName, type QueryOutput, runQuery } from '../browse/queries';
import type { JobInput } from './jobs';
import { type Lane, runJob, streamJob } from './run-job';

/** A query for the server's own use, which leaves the thread that serves requests if it is slow. */
export async function askQuery<N extends QueryName>(
  caller: Caller,
  name: N,
  input: QueryInput<N>,
): Promise<QueryOutput<N>> {
  allow(caller.actor, 'viewer');
  if (!isSlow(name, input)) return runQuery(caller, name, input) as Promise<QueryOutput<N>>;
  const [json] = await runJob(caller, 'query', { name, input }, { lane: 'light' });
  return JSON.parse(json);
}

/** Has the thread that answers questions read its columns. If that fails, the first question fails alike and says why. */
export function expectQuestions(caller: Caller): void {
  runJob(caller, 'readAhead', {}, { lane: 'light' }).catch(() => {});
}

type ExportJob = 'exportReport' | 'exportComparison' | 'exportBehind' | 'exportChanges';

/** An export that a job makes. The job starts when its first piece is asked for. */
export async function* piecesOfJob<N extends ExportJob>(
  caller: Caller,
  name: N,
  input: JobInput<N>,
  options: { lane: Lane; signal: AbortSignal },
): Pieces {
  const { body } = await streamJob(caller, name, input, options);
  yield* body as unknown as AsyncIterable<Uint8Array>;
}
