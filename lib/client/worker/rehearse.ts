import { countActions, noChanges } from '../../core/changes/change-set';
import { pagesOf } from '../../core/changes/change-writer';
import { toChunk } from '../../core/changes/chunks';
import { objectFields } from '../../core/changes/fields';
import { Verdict } from '../../core/plan/types';
import { encodePreview, type Preview } from '../../core/review/preview';
import { openFile } from '../../detect/open-file';
import { prepareFile } from '../../detect/prepare-file';
import { NO_STORE } from '../../detect/store-hints';
import { inMemory } from '../../formats/file-bytes';
import { ask } from '../requests';
import { HeldPlan } from './held-plan';
import { type ReceivedPreview, receivePreview } from './receive-preview';

/** Enough for the browser to compile the loops that each row goes through. */
const ROWS = 12_000;

function madeUpPreview(ids: string[]): Promise<ReceivedPreview> {
  const moves = ids.slice(0, 1000).map((id, seq) => ({ seq, id, before: [id, ''], after: [id, id] }));
  const changes = { ...noChanges(), objects: pagesOf(objectFields([]), moves) };
  const chunks = changes.objects.map((page) => toChunk('objects', page));
  const preview: Preview = {
    digest: '',
    verdicts: String(Verdict.update).repeat(ids.length),
    problems: [],
    notices: [],
    changes: countActions(changes),
    measures: [],
    attributes: [],
    impact: { rows: [], movers: [], total: { before: ['0'], after: ['0'] } },
    categories: { ids: [], names: [] },
    chunks,
  };
  return receivePreview(encodePreview({ preview, bodies: chunks.map(({ body }) => body) }));
}

/** Wakes the server, and takes made-up files through the worker's steps, so that the real one finds both ready. */
export async function rehearseReading(): Promise<void> {
  ask('readingBasics', {}).catch(() => {});
  const assignments = Array.from({ length: ROWS }, (_, at) => `Thing-${at},Group-${at % 997}\n`);
  for (const text of ['id,name,category,cost\na,A,b,1.5\n', `object,category\n${assignments.join('')}`]) {
    const file = await openFile(inMemory(new TextEncoder().encode(text).buffer)).read({
      settings: { auto: true },
      hints: { ...NO_STORE, counts: { objects: 1, categories: 1 } },
    });
    if (!file.rows) continue;
    const ready = prepareFile(
      { ...file, rows: file.rows },
      { mends: [], guards: {} },
      undefined,
      NO_STORE.keyOf,
    );
    const read = { ...ready, wasEmpty: false, isWorthSaving: false };
    await new HeldPlan(0, new Blob(), await madeUpPreview(file.rows.ids), read).view([]);
  }
}
