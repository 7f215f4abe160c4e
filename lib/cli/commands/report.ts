import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { Refusal } from '../../base/refusal';
import { exportReport, REPORT_FORMS, type ReportRequest } from '../../service/browse/report';
import { tellOfUnknownValues } from '../../service/questions/notices';
import { writeWhole } from '../files';
import { addCommand, byOption, whereOption } from '../options';
import { notice, writeAll } from '../terminal';
import { withCaller } from '../with-caller';

type Flags = Partial<ReportRequest> & { output?: string };

function formatOf({ format, output }: Flags): ReportRequest['format'] {
  if (format === 'xlsx' && output === undefined)
    throw new Refusal('usage', 'A workbook goes into a file. Add --output FILE.xlsx.');
  return format ?? REPORT_FORMS.find((form) => `.${form}` === extname(output ?? '').toLowerCase()) ?? 'text';
}

export function addReport(program: Command): void {
  addCommand(
    program,
    'report',
    "print each category's rolled-up totals, or write them as a workbook",
    'tallytree report --root ENG --format csv',
    'tallytree report --at 2026-01-31',
    "tallytree report --where 'Contract=Temporary' --by Location --output report.xlsx",
  )
    .option('--root <id>', 'only this category and those below it')
    .option('--at <import|date>', 'as it stood after this import, or at the end of this day in UTC')
    .addOption(whereOption())
    .addOption(byOption())
    .addOption(
      new Option('--format <format>', "the form of the report (default: the file's ending, or text)").choices(
        REPORT_FORMS,
      ),
    )
    .option('--output <file>', 'write it to this file')
    .option('--with-objects', 'give the workbook a second sheet, of the objects')
    .action((flags: Flags) => {
      const { output } = flags;
      const request = { ...flags, format: formatOf(flags), bom: output !== undefined };
      return withCaller(async (caller) => {
        const pieces = exportReport(caller, request, notice);
        await (output === undefined ? writeAll(pieces) : writeWhole(output, pieces));
        await tellOfUnknownValues(caller, flags, notice);
      });
    });
}
