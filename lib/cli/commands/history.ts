import type { Command } from 'commander';
import { quoted } from '../../base/wording';
import type { NamedChange } from '../../core/changes/change-view';
import { titleOf } from '../../core/model/receipt';
import { skippedPhrase } from '../../core/review/headline';
import { type HistoryEntry, history, importChanges } from '../../service/browse/history';
import { addCommand, wholeNumber } from '../options';
import { printJson, printTable, toSeconds, warn } from '../terminal';
import { withCaller } from '../with-caller';

const PAGE = 1000;

function rowOf(entry: HistoryEntry): string[] {
  const skipped = skippedPhrase(entry.rows);
  const notes = [
    entry.summary,
    entry.profile && `by the profile ${quoted(entry.profile)}`,
    skipped && `skipped ${skipped}`,
    entry.undoneBy && `undone by ${entry.undoneBy}`,
  ];
  return [String(entry.id), toSeconds(entry.at), entry.who, titleOf(entry), notes.filter(Boolean).join('; ')];
}

function changeRow({ action, entity, id, fields }: NamedChange): string[] {
  return [
    action,
    entity,
    id,
    fields.map(({ field, before, after }) => `${field} ${quoted(before)} → ${quoted(after)}`).join(', '),
  ];
}

async function allPages<T>(pageAfter: (found: T[]) => Promise<T[]>): Promise<T[]> {
  const found: T[] = [];
  for (;;) {
    const page = await pageAfter(found);
    found.push(...page);
    if (page.length < PAGE) return found;
  }
}

export function addHistory(program: Command): void {
  addCommand(
    program,
    'history',
    'list the imports, newest first',
    'tallytree history',
    'tallytree history 12 --json',
  )
    .argument('[import]', "list this import's changes instead", wholeNumber)
    .option('--json', 'print a JSON array')
    .action((id: number | undefined, { json }: { json?: boolean }) =>
      withCaller(async (caller) => {
        if (id !== undefined) {
          const changes = await allPages((found: NamedChange[]) =>
            importChanges(caller, { id, offset: found.length, size: PAGE }),
          );
          return json ? printJson(changes) : printTable(changes.map(changeRow));
        }
        const entries = await allPages((found: HistoryEntry[]) =>
          history(caller, { before: found.at(-1)?.id, size: PAGE }),
        );
        if (json) return printJson(entries);
        if (entries.length === 0) warn('notice', 'Nothing has been imported yet.');
        return printTable(entries.map(rowOf));
      }),
    );
}
