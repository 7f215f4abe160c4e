import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packageFile } from '../service/home';
import { explain } from './explain';
import { warn } from './terminal';

/** Loaded on demand, since the database's modules alone take a fifth of a second. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  serve: async () => (await import('./serve')).addServe,
  import: async () => (await import('./import')).addImport,
  report: async () => (await import('./report')).addReport,
  export: async () => (await import('./export')).addExport,
  rollup: async () => (await import('./rollup')).addRollup,
  search: async () => (await import('./search')).addSearch,
  history: async () => (await import('./history')).addHistory,
  undo: async () => (await import('./undo')).addUndo,
  check: async () => (await import('./check')).addCheck,
  backup: async () => (await import('./backup')).addBackup,
  'copy-to-postgres': async () => (await import('./copy-to-postgres')).addCopyToPostgres,
  config: async () => (await import('./config')).addConfig,
  user: async () => (await import('./user')).addUser,
  token: async () => (await import('./token')).addToken,
};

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
const asked = process.argv[2];
for (const name of Object.hasOwn(COMMANDS, asked) ? [asked] : Object.keys(COMMANDS))
  (await COMMANDS[name]())(program);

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
