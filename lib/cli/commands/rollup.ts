import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { REPORT_FORMATS, type ReportFormat, reportPieces } from '../../core/model/report';
import { rollUp } from '../../core/model/roll-up';
import type { Settings } from '../../detect/types';
import { BLOCK_BYTES } from '../../rollup/blocks';
import { Helpers } from '../../rollup/helpers';
import { fileChunks } from '../../rollup/input';
import { readTree } from '../../rollup/read-tree';
import { tallyObjects } from '../../rollup/tally-objects';
import { BLOCKS_ALONE } from '../../rollup/tally-stream';
import { packageFile } from '../../service/home';
import type { ImportOptions } from '../../service/imports/file/import-options';
import { settingsOf } from '../../service/imports/file/read-settings';
import { readInput } from '../files';
import { addCommand, repeated, wholeNumber } from '../options';
import { about, progressLine, tell, tellFindings, tellProblems } from '../tell-rollup';
import { writeAll } from '../terminal';

type FileFlags = Pick<ImportOptions, 'map' | 'level' | 'encoding' | 'delimiter' | 'sheet' | 'headerLine'>;
type Flags = FileFlags &
  Pick<ImportOptions, 'measure' | 'decimal' | 'rootMarker'> & {
    [Key in keyof FileFlags as `tree${Capitalize<Key>}`]: FileFlags[Key];
  } & {
    format: ReportFormat;
    threads?: number;
  };

/** One thread reads for all, and can't feed more than this. Each also holds a copy of the tree. */
const MOST_THREADS = 6;

function settingsFrom(flags: Flags): Record<'tree' | 'objects', Settings> {
  const { format: _format, threads: _threads, rootMarker, ...given } = flags;
  const objects = settingsOf({ ...given, kind: 'objects' });
  if (objects.map?.manager || objects.map?.code)
    throw new Refusal(
      'usage',
      'The tree of a rollup is its categories file. For one of managers or codes, use import.',
    );
  return {
    objects,
    tree: settingsOf({
      kind: 'categories',
      rootMarker,
      map: flags.treeMap,
      level: flags.treeLevel,
      encoding: flags.treeEncoding ?? flags.encoding,
      delimiter: flags.treeDelimiter ?? flags.delimiter,
      sheet: flags.treeSheet,
      headerLine: flags.treeHeaderLine,
    }),
  };
}

async function printReport(
  treePath: string,
  objectsPath: string,
  flags: Flags,
  helpers: Helpers,
): Promise<void> {
  if (treePath === '-' && objectsPath === '-')
    throw new Refusal('usage', `Only one of the two files can be ${quoted('-')}.`);
  const settings = settingsFrom(flags);
  const [treeName, objectsName] = [treePath, objectsPath].map((path) =>
    path === '-' ? 'standard input' : path,
  );
  const { reading, tree, problems } = await about(
    treeName,
    readTree(await readInput(treePath), settings.tree),
  );
  tell(treeName, reading, true);
  tellProblems(treeName, problems);
  if (!tree) return;

  const progress = progressLine();
  const input = objectsPath === '-' ? process.stdin : fileChunks(objectsPath);
  const tallying = tallyObjects(input, tree, settings.objects, {
    helpers,
    onProgress: progress.show,
  });
  const { decisions, measures, tallied } = await about(objectsName, tallying).finally(() => {
    progress.clear();
    // After a question or a refusal, an input that is still open would keep the process waiting.
    if (objectsPath === '-') process.stdin.destroy();
  });
  tell(objectsName, decisions, false);
  if (!tallied) return;
  tellFindings(objectsName, tallied.findings);

  const rolled = rollUp(tree, (_, index) => tallied.totals[index]);
  await writeAll(
    reportPieces({ tree, rolled, measures: measures.map((name, slot) => ({ name, slot })) }, flags.format),
  );
}

/**
 * Node 20 optimizes the code that reads the tree and the first rows, which is done by then, on the cores that the rows
 * need. This has it wait for code that runs ten times as long. Later releases have no such flag.
 */
function optimizeLater(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=600000');
}

async function rollup(treePath: string, objectsPath: string, flags: Flags): Promise<void> {
  optimizeLater();
  const threads = flags.threads ?? Math.min(availableParallelism(), MOST_THREADS);
  const helpers = new Helpers(packageFile('dist', 'tally-thread.js'), threads - 1);
  // A file that is not there is reported where it is read.
  const { size } = await stat(objectsPath).catch(() => ({ size: 0 }));
  // They load their code while the tree is read.
  if (size > BLOCKS_ALONE * BLOCK_BYTES) helpers.start();
  await printReport(treePath, objectsPath, flags, helpers).finally(() => helpers.stop());
}

export function addRollup(program: Command): void {
  addCommand(
    program,
    'rollup',
    'print the report of two files, without a store',
    'tallytree rollup orgs.csv users.csv.gz',
    'psql -c "copy usage to stdout csv header" | tallytree rollup teams.xlsx - --measure cost',
  )
    .argument('<categories>', 'the tree, in any format that Tallytree reads')
    .argument('<objects>', 'the same, with any number of rows; - reads the standard input')
    .addOption(
      new Option('--format <format>', 'the form of the report').choices(REPORT_FORMATS).default('text'),
    )
    .option(
      '--map <field=column>',
      "the column of an object's field, by header or number (repeatable)",
      repeated,
    )
    .option('--measure <column>', 'a measure column, in place of those detected (repeatable)', repeated)
    .option(
      '--level <column>',
      "a column of an object's category, given a column per level (repeatable)",
      repeated,
    )
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--encoding <name>', 'of both files, such as windows-1250')
    .option('--delimiter <char>', 'of both files, such as ";" or tab')
    .option('--sheet <name>', "the objects' sheet")
    .option('--header-line <line>', "the line of the objects' header, or 0 for none", wholeNumber)
    .option('--root-marker <text>', 'a parent that marks a root')
    .option('--tree-map <field=column>', 'as --map, for the categories', repeated)
    .option('--tree-level <column>', 'as --level, for the categories', repeated)
    .option('--tree-encoding <name>', 'as --encoding, for the categories alone')
    .option('--tree-delimiter <char>', 'as --delimiter, for the categories alone')
    .option('--tree-sheet <name>', 'as --sheet, for the categories')
    .option('--tree-header-line <line>', 'as --header-line, for the categories', wholeNumber)
    .option(
      '--threads <count>',
      `how many threads to use (default: the cores, up to ${MOST_THREADS})`,
      wholeNumber,
    )
    .action(rollup);
}
