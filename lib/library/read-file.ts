import { caselessKey } from '../base/ids';
import { Refusal } from '../base/refusal';
import type { Rows } from '../core/rows/rows';
import { openFile } from '../detect/open-file';
import { spellQuestion } from '../detect/spell-question';
import { NO_STORE } from '../detect/store-hints';
import type { Question, StoreHints } from '../detect/types';
import { behindRead } from './internals';
import type { ReadOptions, ReadResult, Row } from './types';

/** The default key: trimmed, in Unicode NFC, with letter case ignored. */
export function idKey(id: string): string {
  return caselessKey(id);
}

const withOptions = (question: Question): string =>
  spellQuestion(question, ({ settings }) => JSON.stringify(settings));

function rowAt(rows: Rows, row: number): Row {
  const fault = rows.faults.get(row) ?? rows.unresolved.get(row);
  return {
    line: rows.lines[row],
    id: rows.ids[row],
    ...(rows.names && { name: rows.names[row] }),
    ...(rows.categories && { [rows.kind === 'categories' ? 'parent' : 'category']: rows.categories[row] }),
    measures: Object.fromEntries(rows.measures.map(({ name, values }) => [name, values[row]])),
    ...(fault && { fault: { code: fault.code, message: fault.message } }),
  };
}

/**
 * Reads text, a workbook, a web page's table or JSON, also zipped. A string is the file's text, not its path.
 * A file that can't be read, or leaves a question open, rejects with an error named `Refusal`.
 */
export async function readFile(
  file: Blob | Uint8Array | string,
  options: ReadOptions = {},
): Promise<ReadResult> {
  const { idKey: keyOf = idKey, categories = () => [], ...settings } = options;
  const hints: StoreHints = {
    ...NO_STORE,
    keyOf,
    categories: async () =>
      (await categories()).map(({ id, parent, name = '' }) => ({ id, parent: parent || null, name })),
  };
  const { reading, rows } = await openFile(file instanceof Blob ? file : new Blob([file as BlobPart])).read({
    settings,
    hints,
  });
  if (!rows)
    throw new Refusal(
      'question',
      reading.questions
        .filter(({ blocking }) => blocking)
        .map(withOptions)
        .join('\n'),
    );

  let made: Row[] | undefined;
  const result: ReadResult = {
    kind: rows.kind,
    notices: [...reading.notices, ...reading.questions.map(withOptions)],
    // On demand, since `gather` does not need an object for each row.
    get rows() {
      made ??= rows.ids.map((_, row) => rowAt(rows, row));
      return made;
    },
  };
  behindRead.set(result, { rows, keyOf });
  return result;
}
