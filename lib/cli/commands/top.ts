import { Argument, type Command } from 'commander';
import { nameBesideId } from '../../base/text/names';
import { quoted } from '../../base/wording';
import { tellOfUnknownValues } from '../../service/questions/notices';
import { TOP_LISTS, type Top, type TopRequest, type TopTens, topTens } from '../../service/questions/top';
import { addCommand, whereOption } from '../options';
import { notice, printJson, printLines, printTable } from '../terminal';
import { withCaller } from '../with-caller';

/** Each row starts with its figure. */
type Table = { title: string; rows: string[][] };

function tablesOf({ categories, objects, words }: TopTens, { own, word }: TopRequest): Table[] {
  const rowsOf = (top: Top): string[][] => top.map((one) => [one.figure, one.id, nameBesideId(one)]);
  const figure =
    word === undefined ? `${own ? 'own ' : ''}${categories?.by ?? 'objects'}` : `uses of ${quoted(word)}`;
  return [
    categories && { title: `Categories by ${figure}`, rows: rowsOf(categories.top) },
    objects && { title: objects.by ? `Objects by ${objects.by}` : 'Objects', rows: rowsOf(objects.top) },
    words && { title: "Words in objects' names", rows: words.map((one) => [String(one.uses), one.word]) },
  ].filter((table) => table !== undefined);
}

export function addTop(program: Command): void {
  addCommand(
    program,
    'top',
    'print the top ten categories, objects and words',
    'tallytree top',
    "tallytree top objects --measure Salary --where 'Location=Dublin'",
  )
    .addArgument(new Argument('[list]', 'only this list').choices(TOP_LISTS))
    .option(
      '--measure <name>',
      'rank by this (default: categories by their count, objects by the main measure)',
    )
    .option('--own', 'rank categories by their own objects, without those below them')
    .option('--word <word>', "rank categories by how many of their own objects' names have this word")
    .addOption(whereOption())
    .option('--json', 'print the lists as one JSON object')
    .action(async (list: TopRequest['list'], { json, ...flags }: TopRequest & { json?: boolean }) => {
      const tens = await withCaller(async (caller) => {
        const found = await topTens(caller, { ...flags, list });
        await tellOfUnknownValues(caller, flags, notice);
        return found;
      });
      if (json) return printJson(tens);
      for (const [at, { title, rows }] of tablesOf(tens, flags).entries()) {
        const width = Math.max(0, ...rows.map(([figure]) => figure.length));
        await printLines([...(at > 0 ? [''] : []), title, ...(rows.length === 0 ? ['  none'] : [])]);
        await printTable(rows.map(([figure, ...labels]) => [figure.padStart(width + 2), ...labels]));
      }
    });
}
