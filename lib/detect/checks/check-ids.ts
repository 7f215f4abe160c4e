import { counted, quoted } from '../../base/wording';
import type { Rows } from '../../core/rows/rows';
import { UNDO } from '../../core/rows/tidy';
import { type Detection, idField } from '../columns/mapping';
import { linesChoice } from '../lines/with-lines';
import { probe, spread } from '../sample';
import { choiceOf } from '../spell-settings';

const SAMPLE = 100;

const WHOLE_ROW = 'a whole row';
const SENTENCE = 'a sentence';

const ODD: [what: string, test: (id: string, columns: number) => boolean][] = [
  ['markup', (id) => /<\/?[a-z][\w:-]*(?:\s[^<>]*)?\/?>|^[{[]\s*"|"\s*:\s*["\d{[]/i.test(id)],
  [
    WHOLE_ROW,
    (id, columns) =>
      [',', ';', '\t', '|'].some(
        (mark) => id.split(mark).length >= Math.max(3, columns) && !id.includes(`${mark} `),
      ),
  ],
  [SENTENCE, (id) => (id.match(/\p{L}{2} /gu)?.length ?? 0) >= 5],
];

/**
 * Ids that look like markup, whole rows or sentences show that the file was taken apart wrongly. That is a question
 * where the table has no shape to speak against it, and otherwise a doubt.
 */
export async function checkOddIds(
  { layout, mapping, settings, hints, decisions }: Detection,
  { ids, lines, faults }: Rows,
): Promise<void> {
  const { table, headers, header } = layout;
  const column = mapping.fields[idField(mapping.kind)];
  if (column === undefined || settings.asWritten) return;
  const suspects: number[] = [];
  for (let row = 0; row < ids.length; row++)
    if (/[<",;|\t]| .* .* .* /.test(ids[row]) && !faults.has(row)) suspects.push(row);
  const isAlone = (row: number): boolean => table.width(table.rowAt(lines[row])) === 1;
  const isVouched = (row: number): boolean =>
    Boolean(settings.keepLines?.includes(lines[row])) || layout.isLiteral(table.rowAt(lines[row]));
  for (const [what, test] of suspects.length > 0 ? ODD : []) {
    // Beside other cells, `EU|2024|7` is a key of several parts.
    const found = suspects.filter(
      (row) => test(ids[row], headers.length) && (what !== WHOLE_ROW || isAlone(row)) && !isVouched(row),
    );
    const stored = await probe(
      hints,
      found.map((row) => ids[row]),
    );
    const odd = found.filter((row) => !stored.isAny(ids[row]));
    // Names may serve as ids, and then a long one is no surprise.
    const areNames =
      what === SENTENCE &&
      spread(ids, SAMPLE).filter((id) => id.includes(' ')).length * 3 > Math.min(ids.length, SAMPLE);
    if (odd.length === 0 || (areNames && odd.length * 2 <= ids.length)) continue;
    const at = odd.map((row) => lines[row]);
    const more = odd.length > 1 ? `, and so do ${counted(odd.length - 1, 'more id')}` : '';
    const message = `The id ${quoted(ids[odd[0]])} on line ${at[0]} looks like ${what}${more}.`;
    const leaveOut = linesChoice(
      `Leave ${odd.length > 1 ? 'those rows' : 'the row'} out`,
      settings,
      at,
      false,
    );
    const isUnsplit = headers.length > 1 && table.writtenWidth(table.rowAt(at[0])) === 1;
    if (what === WHOLE_ROW ? isUnsplit : what === 'markup' && (header < 0 || isUnsplit))
      decisions.ask(
        'oddIds',
        `${message} Is the file read rightly?`,
        [
          choiceOf('Take the ids as written', { asWritten: true }),
          ...(odd.length < ids.length ? [leaveOut] : []),
        ],
        at,
      );
    else decisions.offer('oddIds', message, odd.length < ids.length ? [leaveOut] : [], at);
    return;
  }
}

/** The ids that one may have been before a program spoilt it, or may have become. */
function nearIds(id: string): string[] {
  const bare = UNDO.zeros(UNDO.marks(id).replace(/^["'“”‘’]+|["'“”‘’]+$/g, ''));
  return [bare, `'${bare}`, `"${bare}"`, `'${bare}'`, ...(/^\d+$/.test(bare) ? [`${bare}.0`] : [])].filter(
    (one) => one !== id,
  );
}

/** A new id beside a stored one that differs only by `.0`, quotes or invisible marks is most likely that one. */
export async function checkNearIds(
  { settings, hints, decisions }: Detection,
  { kind, ids, lines }: Rows,
): Promise<void> {
  if (kind === 'assignments' || settings.noIds || hints.counts[kind] === 0) return;
  const marked: number[] = [];
  for (let row = 0; row < ids.length && marked.length < SAMPLE / 2; row++)
    if (/^["'“‘]|\.00?$|[^ -~\p{L}]/u.test(ids[row])) marked.push(row);
  const step = Math.ceil(ids.length / SAMPLE);
  const sample = [
    ...new Set([...marked, ...Array.from({ length: Math.floor(ids.length / step) }, (_, at) => at * step)]),
  ];
  const stored = await probe(
    hints,
    sample.flatMap((row) => [ids[row], ...nearIds(ids[row])]),
  );
  const isStored = kind === 'objects' ? stored.isObject : stored.isCategory;
  const near = sample
    .filter((row) => !isStored(ids[row]) && nearIds(ids[row]).some(isStored))
    .sort((a, b) => a - b);
  if (near.length === 0) return;
  const [id, at] = [ids[near[0]], near.map((row) => lines[row])];
  decisions.offer(
    'nearIds',
    `The new id ${quoted(id)} on line ${at[0]} differs from the stored ${quoted(nearIds(id).find(isStored) as string)} only by a zero, quotes or invisible marks. It would become a second record.`,
    [linesChoice('Leave out', settings, at, false)],
    at,
  );
}
