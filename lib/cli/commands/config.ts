import type { Command } from 'commander';
import { Refusal } from '../../base/refusal';
import { readingBasics } from '../../service/imports/hints';
import { setIdMatching } from '../../service/upkeep/settings';
import { addCommand } from '../options';
import { printLines } from '../terminal';
import { withCaller } from '../with-caller';

export function addConfig(program: Command): void {
  addCommand(
    program,
    'config',
    "show or change the store's settings",
    'tallytree config',
    'tallytree config idMatching exact',
  )
    .argument('[setting]', 'idMatching')
    .argument('[value]', 'ignoreCase, or exact to make letter case count in ids')
    .action(async (setting = 'idMatching', given?: string) => {
      const [name, value = given] = (setting as string).split('=');
      if (name !== 'idMatching' || (value !== undefined && value !== 'exact' && value !== 'ignoreCase')) {
        throw new Refusal('usage', 'The one setting is idMatching, and it is ignoreCase or exact.');
      }
      await withCaller(async (caller) => {
        if (value !== undefined) await setIdMatching(caller, value);
        await printLines([`idMatching=${(await readingBasics(caller)).idMatching}`]);
      });
    });
}
