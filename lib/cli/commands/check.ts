import type { Command } from 'commander';
import { Refusal } from '../../base/refusal';
import { counted } from '../../base/wording';
import { check } from '../../service/upkeep/check';
import { addCommand } from '../options';
import { during, printLines } from '../terminal';
import { existing, withCaller } from '../with-caller';

export function addCheck(program: Command): void {
  addCommand(
    program,
    'check',
    'recompute the forest and the totals; exit 1 on a difference',
    'tallytree check',
  ).action(async () => {
    const { categories, objects, faults } = await during('Checking', withCaller(check, existing()));
    await printLines(faults);
    if (faults.length > 0)
      throw new Refusal(
        'damaged',
        `The check found ${counted(faults.length, 'difference')}. Restore a backup.`,
      );
    await printLines([
      `The forest and the totals are right: ${counted(categories, 'category')}, ${counted(objects, 'object')}.`,
    ]);
  });
}
