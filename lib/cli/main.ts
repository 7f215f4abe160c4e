import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packageFile } from '../service/home';
import { addBackup } from './backup';
import { addCheck } from './check';
import { addConfig } from './config';
import { addCopyToPostgres } from './copy-to-postgres';
import { explain } from './explain';
import { addExport } from './export';
import { addHistory } from './history';
import { addImport } from './import';
import { addReport } from './report';
import { addRollup } from './rollup';
import { addSearch } from './search';
import { addServe } from './serve';
import { warn } from './terminal';
import { addToken } from './token';
import { addUndo } from './undo';
import { addUser } from './user';

const COMMANDS = [
  addServe,
  addImport,
  addReport,
  addRollup,
  addExport,
  addSearch,
  addHistory,
  addUndo,
  addCheck,
  addBackup,
  addCopyToPostgres,
  addConfig,
  addUser,
  addToken,
];

const EXIT = { refused: 1, usage: 2 };

const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
const program = new Command('tallytree')
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText(
    'after',
    '\nThe store is SQLite in TALLYTREE_DATA_DIR (default ./tallytree-data), or PostgreSQL at DATABASE_URL.',
  )
  .addHelpText('after', '\nExample:\n  tallytree import assignments moves.csv');
for (const add of COMMANDS) add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  } else {
    const { code, message } = explain(error);
    warn('error', message);
    process.exitCode = code === 'usage' ? EXIT.usage : EXIT.refused;
  }
}
