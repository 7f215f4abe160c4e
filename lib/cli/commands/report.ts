import { type Command, Option } from 'commander';
import { REPORT_FORMATS, type ReportFormat } from '../../core/model/report';
import { exportReport } from '../../service/browse/export';
import { addCommand } from '../options';
import { writeAll } from '../terminal';
import { withCaller } from '../with-caller';

export function addReport(program: Command): void {
  addCommand(
    program,
    'report',
    "print each category's rolled-up totals",
    'tallytree report --root ENG --format csv',
    'tallytree report --at 2026-01-31',
  )
    .option('--root <id>', 'only this category and those below it')
    .option('--at <import|date>', 'as it stood after this import, or at the end of this day in UTC')
    .addOption(
      new Option('--format <format>', 'the form of the report').choices(REPORT_FORMATS).default('text'),
    )
    .action((flags: { root?: string; at?: string; format: ReportFormat }) =>
      withCaller((caller) => writeAll(exportReport(caller, { ...flags, bom: false }))),
    );
}
