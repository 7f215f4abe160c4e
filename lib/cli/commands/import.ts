import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import { foundSentence, headline, skippedPhrase } from '../../core/review/headline';
import { skippedLines } from '../../core/review/review';
import { KINDS } from '../../core/rows/rows';
import { problemsCsv } from '../../detect/problems-file/problems-csv';
import { guardFlags } from '../../detect/profiles/describe-reading';
import { spellQuestion } from '../../detect/spell-question';
import type { Question } from '../../detect/types';
import {
  applyGuards,
  commitFile,
  type FilePreview,
  previewFile,
  saveProfileAlone,
} from '../../service/imports/file/import-file';
import type { ImportOptions } from '../../service/imports/file/import-options';
import { settingsOf } from '../../service/imports/file/read-settings';
import { reportFile } from '../../service/imports/plan-report';
import { isSameFile, readInput, writeWhole } from '../files';
import { addCommand, repeated, wholeNumber } from '../options';
import { controlLines } from '../show-control';
import { alignedLines, previewThenCommit } from '../show-plan';
import { pinnedCommand, sheetLines } from '../show-sheet';
import { during } from '../terminal';
import { withCaller } from '../with-caller';

type Flags = Omit<ImportOptions, 'kind' | 'noIds'> & {
  ids: boolean;
  yes?: boolean;
  json?: boolean;
  problems?: string;
};

const withFlags = (question: Question): string => spellQuestion(question, ({ flag }) => flag);

function linesOf({ prepared, review, answer, profile }: FilePreview): string[] {
  const { kind } = prepared.rows;
  const skipped = skippedPhrase(review.rows);
  return [
    ...(profile === undefined ? [] : [`Read by the profile ${quoted(profile)}.`]),
    ...alignedLines(headline(kind, review, answer.changes)),
    ...(kind === 'assignments' ? [`${foundSentence(review.rows)}.`] : []),
    ...(skipped ? [`This skips ${skipped}.`] : []),
  ];
}

/** `import FILE`, or `import KIND FILE`. */
function kindAndPath(first: string | undefined, second: string | undefined): [ImportOptions['kind'], string] {
  const kind = [...KINDS, 'auto' as const].find((one) => one === first);
  if (first === undefined || (kind && second === undefined))
    throw new Refusal('usage', 'Name the file to import.');
  if (second === undefined) return ['auto', first];
  if (kind) return [kind, second];
  throw new Refusal(
    'usage',
    `${quoted(first)} is no kind of file. Allowed choices are ${listed(KINDS)}; or name only the file.`,
  );
}

async function importFile(
  first: string | undefined,
  second: string | undefined,
  { ids, ...flags }: Flags,
): Promise<void> {
  const [kind, path] = kindAndPath(first, second);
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
    const report = await reportFile(caller, previewed, withFlags);
    await previewThenCommit(
      {
        report,
        command:
          previewed.profile === undefined
            ? pinnedCommand(report, path, guardFlags(previewed.guards))
            : undefined,
        lines: [
          ...linesOf(previewed),
          ...controlLines(previewed.review.control),
          ...sheetLines(previewed, report),
        ],
        check: () => applyGuards(previewed),
        profile:
          flags.saveProfile === undefined
            ? undefined
            : { name: flags.saveProfile, saveAlone: () => saveProfileAlone(caller, previewed) },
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
    'tallytree import staff.xlsx',
    'tallytree import assignments moves.xlsx',
    'tallytree import objects staff.csv --map id="Staff no" --measure Salary --yes',
    'tallytree import march.csv --profile payroll --strict --yes',
  )
    .usage('[options] [kind] <file>')
    .argument('[kind]', `${KINDS.join(', ')}; without one, it decides as the page does`)
    .argument('[file]', 'a table in any format that Tallytree reads; - reads the standard input')
    .option('--yes', 'write without asking')
    .option('--json', 'print the plan as one JSON object')
    .option('--profile <name>', 'read it by a saved profile, which the other flags overrule')
    .option('--save-profile <name>', 'save how it is read, with these flags')
    .option('--strict', "refuse if any row would be skipped, or the file is unlike its profile's last")
    .option('--no-strict', 'not so, whatever the profile says')
    .option('--rename <header=name>', 'read a column as if it had that name (repeatable)', repeated)
    .option('--map <field=column>', "a field's column, by header or number from 1 (repeatable)", repeated)
    .option('--measure <column>', 'a measure column, in place of those detected (repeatable)', repeated)
    .option('--level <column>', 'a level of the tree, or CODE+NAME for one with codes (repeatable)', repeated)
    .option('--create-categories', 'create the categories that written rows name')
    .option('--no-create-categories', 'create none, even in an empty store')
    .option('--fill-down', 'blank levels repeat the row above')
    .option('--no-fill-down', 'a row without a top level is unassigned')
    .option('--attribute <column>', 'keep a column as text on the objects (repeatable)', repeated)
    .option('--ignore <column>', 'leave a column out (repeatable)', repeated)
    .option('--add-up', 'make one object of the rows of one id, and sum their measures')
    .option('--no-add-up', 'take different rows of one id as a conflict')
    .option('--multiply <name=a*b>', 'a measure that is the product of two columns (repeatable)', repeated)
    .option('--placeholder <text>', 'a word among amounts that means no value (repeatable)', repeated)
    .option('--unit <measure=unit>', "set a measure's unit (repeatable)", repeated)
    .option('--replace <import>', "rows without ids take the place of that import's objects", wholeNumber)
    .option('--append', 'rows without ids add to those of earlier imports')
    .option('--root-marker <text>', 'a parent that marks a root')
    .option('--no-ids', 'make every row an object of its own')
    .option('--encoding <name>', 'such as utf-8, windows-1250 or shift_jis')
    .option('--delimiter <char>', 'such as ";" or tab')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--sheet <name>', "the workbook's sheet")
    .option('--header-line <line>', "the header's line, or 0 for none", wholeNumber)
    .option('--header-rows <count>', '2 for a header of two rows', wholeNumber)
    .option('--keep-lines <lines>', 'read these lines as data, such as 7,12')
    .option('--skip-lines <lines>', 'leave these lines out')
    .option('--as-written', 'leave quotes, ids and names as the file has them')
    .addOption(
      new Option('--credit <sign>', 'the sign of amounts marked Cr or H').choices([
        'negative',
        'positive',
        'unsigned',
      ]),
    )
    .option('--remove-missing', 'remove the stored categories or objects that the file lacks')
    .option('--no-remove-missing', 'not so, whatever the profile says')
    .option('--within <category>', 'only records in its subtree can be missing')
    .option('--max-removals <n|n%>', 'refuse to remove more; without a kind or with a profile, 20%')
    .option('--keep-blanks', 'a blank cell leaves the stored value alone')
    .option('--no-keep-blanks', 'not so, whatever the profile says')
    .option('--update-only', 'an unknown id is not found, rather than created')
    .option('--no-update-only', 'not so, whatever the profile says')
    .option('--problems <out.csv>', 'write the skipped rows there, to mend and import again')
    .action(importFile);
}
