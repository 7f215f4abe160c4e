import { Argument, type Command } from 'commander';
import { KINDS, type Kind } from '../../core/rows/rows';
import { exportRecords } from '../../service/browse/export';
import { writeWhole } from '../files';
import { addCommand } from '../options';
import { writeAll } from '../terminal';
import { withCaller } from '../with-caller';

export function addExport(program: Command): void {
  addCommand(
    program,
    'export',
    'write the stored records as CSV or a workbook',
    'tallytree export objects --output objects.xlsx',
  )
    .addArgument(new Argument('<kind>', 'what to export').choices(KINDS))
    .option('--output <file>', 'a .csv or .xlsx file (default: CSV on the standard output)')
    .option('--root <id>', 'only this category and those below it')
    .action((kind: Kind, { output, root }: { output?: string; root?: string }) =>
      withCaller(async (caller) => {
        const format = /\.xlsx$/i.test(output ?? '') ? 'xlsx' : 'csv';
        // A file is likely to meet Excel, and a pipe another program.
        const pieces = exportRecords(caller, { kind, format, root, bom: output !== undefined });
        await (output === undefined ? writeAll(pieces) : writeWhole(output, pieces));
      }),
    );
}
