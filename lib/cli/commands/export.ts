import { Argument, type Command } from 'commander';
import { KINDS, type Kind } from '../../core/rows/rows';
import { exportRecords } from '../../service/browse/export';
import { tellOfUnknownValues } from '../../service/questions/notices';
import { writeWhole } from '../files';
import { addCommand, whereOption } from '../options';
import { notice, writeAll } from '../terminal';
import { withCaller } from '../with-caller';

export function addExport(program: Command): void {
  addCommand(
    program,
    'export',
    'write the stored records as CSV or a workbook',
    'tallytree export objects --output objects.xlsx',
    "tallytree export objects --flat --where 'Location=Dublin'",
  )
    .addArgument(new Argument('<kind>', 'what to export').choices(KINDS))
    .option('--output <file>', 'a .csv or .xlsx file (default: CSV on the standard output)')
    .option('--root <id>', 'only this category and those below it')
    .addOption(whereOption())
    .option('--flat', 'for objects: one sheet with a column for each level, in place of the category')
    .action(
      (
        kind: Kind,
        { output, ...flags }: { output?: string; root?: string; where?: string[]; flat?: boolean },
      ) =>
        withCaller(async (caller) => {
          const format = /\.xlsx$/i.test(output ?? '') ? 'xlsx' : 'csv';
          // A file is likely to meet Excel, and a pipe another program.
          const pieces = exportRecords(caller, { kind, format, ...flags, bom: output !== undefined });
          await (output === undefined ? writeAll(pieces) : writeWhole(output, pieces));
          await tellOfUnknownValues(caller, flags, notice);
        }),
    );
}
