import type { Command } from 'commander';
import { Refusal } from '../../base/refusal';
import { counted, grouped } from '../../base/wording';
import { type CheckResult, check, repair } from '../../service/upkeep/check/check';
import { addCommand } from '../options';
import { during, printLines } from '../terminal';
import { existing, withCaller } from '../with-caller';

function remedyFor({ faults, repairable }: CheckResult): string {
  if (repairable === 0) return 'Restore a backup.';
  if (repairable === faults.length) return 'To mend that, run: tallytree check --repair';
  return `\`tallytree check --repair\` mends ${grouped(repairable)} of them. For the others, restore a backup.`;
}

export function addCheck(program: Command): void {
  addCommand(
    program,
    'check',
    'check the totals, the indexes and the history; exit 1 on a difference',
    'tallytree check',
    'tallytree check --repair',
  )
    .option('--repair', 'rebuild what can be derived from the records and their history')
    .action(async (flags: { repair?: boolean }) => {
      const result = await during('Checking', withCaller(flags.repair ? repair : check, existing()));
      const { categories, objects, faults, repaired } = result;
      await printLines([...repaired.map((fault) => `Repaired: ${fault}`), ...faults]);
      if (faults.length > 0)
        throw new Refusal(
          'damaged',
          `The check found ${counted(faults.length, 'difference')}. ${remedyFor(result)}`,
        );
      await printLines([
        `The forest, the totals, the indexes and the history are right: ${counted(categories, 'category')}, ${counted(objects, 'object')}.`,
      ]);
    });
}
