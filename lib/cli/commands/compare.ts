import { type Command, Option } from 'commander';
import { REPORT_FORMATS } from '../../core/model/report';
import { type ComparisonRequest, exportComparison } from '../../service/past/compare';
import { addCommand, byOption, whereOption } from '../options';
import { notice, writeAll } from '../terminal';
import { withCaller } from '../with-caller';

export function addCompare(program: Command): void {
  addCommand(
    program,
    'compare',
    "split the difference in each category's totals into added, removed, moved and changed",
    'tallytree compare 3',
    'tallytree compare 2026-01-31 2026-02-28 --root ENG --format csv',
  )
    .argument('<from>', 'after this import (0: before the first), or at the end of this day in UTC')
    .argument('[to]', 'the same for the later time (default: now)')
    .option('--root <id>', 'only this category and those below it')
    .addOption(whereOption())
    .addOption(byOption())
    .addOption(
      new Option('--format <format>', 'the form of the comparison').choices(REPORT_FORMATS).default('text'),
    )
    .action((from: string, to: string | undefined, flags: Omit<ComparisonRequest, 'from' | 'bom'>) =>
      withCaller(async (caller) =>
        writeAll(await exportComparison(caller, { from, to, ...flags, bom: false }, notice)),
      ),
    );
}
