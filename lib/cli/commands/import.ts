import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { Argument, type Command, Option } from 'commander';
import { Refusal } from '../../base/refusal';
import { foundSentence, headline, skippedPhrase } from '../../core/review/headline';
import { skippedLines } from '../../core/review/review';
import { KINDS, type Kind } from '../../core/rows/rows';
import { problemsCsv } from '../../detect/problems-file/problems-csv';
import { spellQuestion } from '../../detect/spell-question';
import type { Question } from '../../detect/types';
import { commitFile, type FilePreview, previewFile, refuseSkips } from '../../service/imports/import-file';
import type { ImportOptions } from '../../service/imports/import-options';
import { reportFile } from '../../service/imports/plan-report';
import { settingsOf } from '../../service/imports/read-settings';
import { isSameFile, readInput, writeWhole } from '../files';
import { addCommand, repeated, wholeNumber } from '../options';
import { alignedLines, previewThenCommit } from '../show-plan';
import { during } from '../terminal';
import { withCaller } from '../with-caller';

type Flags = Omit<ImportOptions, 'kind' | 'noIds'> & {
  ids: boolean;
  yes?: boolean;
  json?: boolean;
  problems?: string;
};

const withFlags = (question: Question): string => spellQuestion(question, ({ flag }) => flag);

function linesOf({ prepared, review, answer }: FilePreview): string[] {
  const { kind } = prepared.rows;
  const skipped = skippedPhrase(review.rows);
  return [
    ...alignedLines(headline(kind, review, answer.changes)),
    ...(kind === 'assignments' ? [`${foundSentence(review.rows)}.`] : []),
    ...(skipped ? [`This skips ${skipped}.`] : []),
  ];
}

async function importFile(kind: Kind, path: string, { ids, ...flags }: Flags): Promise<void> {
  const options: ImportOptions = { ...flags, kind, noIds: !ids || undefined };
  // Wrong usage is told before any file or store is opened.
  settingsOf(options);
  if (flags.problems && (await isSameFile(path, flags.problems))) {
    throw new Refusal(
      'usage',
      '--problems would overwrite the file that is being imported. Give it another name.',
    );
  }
  const blob = await readInput(path);
  await withCaller(async (caller) => {
    const previewed = await during('Reading and checking', previewFile(caller, blob, options, withFlags));
    if (flags.problems)
      await writeWhole(flags.problems, problemsCsv(previewed.file, skippedLines(previewed.review.problems)));
    await previewThenCommit(
      {
        report: await reportFile(caller, previewed, withFlags),
        lines: linesOf(previewed),
        check: flags.strict ? () => refuseSkips(previewed) : undefined,
        commit: () =>
          commitFile(caller, previewed, path === '-' ? 'standard input' : basename(path), randomUUID()),
      },
      flags,
    );
  });
}

export function addImport(program: Command): void {
  addCommand(
    program,
    'import',
    'preview a file, then write it',
    'tallytree import assignments moves.xlsx',
    'tallytree import objects staff.csv --map id="Staff no" --measure Salary --yes',
  )
    .addArgument(new Argument('<kind>', 'what the file holds').choices(KINDS))
    .argument('<file>', 'text, gzip or a workbook; - reads the standard input')
    .option('--yes', 'write without asking')
    .option('--json', 'print the plan as one JSON object')
    .option('--strict', 'refuse if any row would be skipped')
    .option('--map <field=column>', "a field's column, by header or number from 1 (repeatable)", repeated)
    .option('--measure <column>', 'a measure column, in place of those detected (repeatable)', repeated)
    .option('--level <column>', 'a column of a tree with a column per level (repeatable)', repeated)
    .option('--root-marker <text>', 'a parent that marks a root')
    .option('--no-ids', 'make every row an object of its own')
    .option('--encoding <name>', 'such as utf-8, windows-1250 or shift_jis')
    .option('--delimiter <char>', 'such as ";" or tab')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--sheet <name>', "the workbook's sheet")
    .option('--header-line <line>', "the header's line, or 0 for none", wholeNumber)
    .option('--remove-missing', 'remove the stored categories or objects that the file lacks')
    .option('--problems <out.csv>', 'write the skipped rows there, to mend and import again')
    .action(importFile);
}
