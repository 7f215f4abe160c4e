import type { Command } from 'commander';
import { nameBesideId } from '../../base/text/names';
import { search } from '../../service/browse/search';
import { briefly, removalSentence, removedRecord } from '../../service/past/removed';
import { tellOfUnknownValues } from '../../service/questions/notices';
import { addCommand, whereOption } from '../options';
import { notice, printJson, printTable, warn } from '../terminal';
import { withCaller } from '../with-caller';

export function addSearch(program: Command): void {
  addCommand(
    program,
    'search',
    'find categories and objects by id, name or attribute',
    'tallytree search red lap',
  )
    .argument('<words...>', 'an id, or words and word beginnings')
    .addOption(whereOption())
    .option('--json', 'print the results as one JSON object')
    .action(async (words: string[], { json, where }: { json?: boolean; where?: string[] }) => {
      const query = words.join(' ');
      const { found, removed } = await withCaller(async (caller) => {
        await tellOfUnknownValues(caller, { where }, notice);
        return {
          found: await search(caller, { query, where }),
          removed: await removedRecord(caller, { entity: 'objects', id: query }),
        };
      });
      if (json) return printJson(removed ? { ...found, removed: briefly(removed) } : found);
      const rows = [
        ...found.categories.map(({ id, name, path }) => [
          'category',
          id,
          nameBesideId({ id, name }),
          path.join(' > '),
          '',
        ]),
        ...found.objects.map(({ id, name, category, foundIn = [] }) => [
          'object',
          id,
          nameBesideId({ id, name }),
          category ? `${category.id} ${nameBesideId(category)}` : 'unassigned',
          foundIn.map(({ attribute, text }) => `${attribute}: ${text}`).join('; '),
        ]),
      ];
      await printTable(rows);
      if (removed) warn('notice', removalSentence(removed));
      else if (rows.length === 0) warn('notice', 'Nothing matches.');
      if (found.more) warn('notice', 'More match. Add a word to narrow the search.');
    });
}
