import { isDeepStrictEqual } from 'node:util';
import { isRefusal } from '../../../base/refusal';
import { quoted } from '../../../base/wording';
import {
  type ChangeSet,
  countActions,
  type Entity,
  type Field,
  NOUNS,
  noChanges,
} from '../../../core/changes/change-set';
import { definitionOf, FIRST_VALUE, fieldsOf } from '../../../core/changes/fields';
import { boundsOf, pageIn } from '../../../store/history';
import type { Tx } from '../../../store/store';
import { allRows, rowPages, type TableRow } from '../../../store/upkeep/table-rows';
import { type ChunkPlace, placeChunks, setCounts } from '../../../store/write/repairs';
import type { Finding } from './audit';
import type { Replay } from './replay';

/** What an import's chunks hold. Of its pages only the actions are kept. */
type Played = {
  changes: ChangeSet;
  /** The fields of measures and attributes. */
  fields: Set<Field>;
  size: number;
  places: Map<number, ChunkPlace>;
  isMisplaced: boolean;
  fault?: string;
};

function playChunk(chunk: TableRow<'import_chunks'>, played: Played, replays: Record<Entity, Replay>): void {
  const entity = chunk.entity as Entity;
  try {
    const page = pageIn(chunk);
    const stray = replays[entity].play(page);
    if (stray !== undefined)
      played.fault ??= `does not start from where the history left the ${NOUNS[entity]} ${quoted(stray)}`;
    const place = { start: played.size, ...boundsOf(page) };
    played.isMisplaced ||= !isDeepStrictEqual(chunk, { ...chunk, ...place });
    played.places.set(chunk.start, place);
    played.size += page.seqs.length;
    played.changes[entity].push({ seqs: [], ids: '', actions: page.actions, columns: [] });
    for (const field of fieldsOf('objects', [page]).slice(FIRST_VALUE)) played.fields.add(field);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    played.fault = `has changes that can't be read, from number ${chunk.start + 1} on`;
  }
}

/** The import's counts, where all that it keeps as JSON can be read and names the measures and attributes of its changes. */
function readCounts(
  row: TableRow<'imports'>,
  fields: Set<Field>,
): { rows: object; changes: object } | undefined {
  try {
    const [counts, measures, attributes, mends] = [row.counts, row.measures, row.attributes, row.mends].map(
      (json) => JSON.parse(json),
    );
    const isWhole =
      Number.isInteger(counts.rows.total) &&
      Array.isArray(mends) &&
      [measures, attributes].every(Array.isArray) &&
      [...fields].every((field) => definitionOf(field, { measures, attributes })?.name);
    return isWhole ? counts : undefined;
  } catch {
    return undefined;
  }
}

function findingsOf(tx: Tx, row: TableRow<'imports'>, played: Played | undefined): Finding[] {
  const name = `Import ${row.id}`;
  if (!played) return [{ message: `${name} has lost its changes.` }];
  if (played.fault) return [{ message: `${name} ${played.fault}.` }];
  const counts = readCounts(row, played.fields);
  if (!counts) return [{ message: `${name} has counts, measures or mends that can't be read.` }];
  const findings: Finding[] = [];
  const changes = countActions(played.changes);
  if (!isDeepStrictEqual(changes, { ...countActions(noChanges()), ...counts.changes }))
    findings.push({
      message: `${name} counts other changes than it holds.`,
      repair: () => setCounts(tx, row.id, { ...counts, changes }),
    });
  if (played.isMisplaced)
    findings.push({
      message: `${name} has changes that are filed under the wrong numbers.`,
      repair: () => placeChunks(tx, row.id, played.places),
    });
  return findings;
}

/** Plays every import, and holds what is kept about each against its changes. */
export async function playImports(tx: Tx, replays: Record<Entity, Replay>): Promise<Finding[]> {
  const all = new Map<number, Played>();
  for await (const chunks of rowPages(tx, 'import_chunks')) {
    for (const chunk of chunks) {
      const played = all.get(chunk.import_id) ?? {
        changes: noChanges(),
        fields: new Set(),
        size: 0,
        places: new Map(),
        isMisplaced: false,
      };
      all.set(chunk.import_id, played);
      playChunk(chunk, played, replays);
    }
  }
  const imports = await allRows(tx, 'imports');
  const gap = imports.findIndex(({ id }, at) => id !== at + 1);
  return [
    ...(gap < 0 ? [] : [{ message: `Import ${gap + 1} is missing from the history.` }]),
    ...imports.flatMap((row) => findingsOf(tx, row, all.get(row.id))),
  ];
}
