import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packageFile } from '../service/home';
import { explain } from './explain';
import { warn } from './terminal';

/** Loaded on demand, since the database's modules alone take a fifth of a second. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  serve: async () => (await import('./commands/serve')).addServe,
  import: async () => (await import('./commands/import')).addImport,
  profile: async () => (await import('./commands/profile')).addProfile,
  report: async () => (await import('./commands/report')).addReport,
  compare: async () => (await import('./commands/compare')).addCompare,
  export: async () => (await import('./commands/export')).addExport,
  rollup: async () => (await import('./commands/rollup')).addRollup,
  search: async () => (await import('./commands/search')).addSearch,
  top: async () => (await import('./commands/top')).addTop,
  history: async () => (await import('./commands/history')).addHistory,
  undo: async () => (await import('./commands/undo')).addUndo,
  check: async () => (await import('./commands/check')).addCheck,
  backup: async () => (await import('./commands/backup')).addBackup,
  'copy-to-postgres': async () => (await import('./commands/copy-to-postgres')).addCopyToPostgres,
  config: async () => (await import('./commands/config')).addConfig,
  user: async () => (await import('./commands/user')).addUser,
  token: async () => (await import('./commands/token')).addToken,
  webhook: async () => (await import('./commands/webhook')).addWebhookCommand,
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
  .addHelpText('after', '\nExample:\n  tallytree import staff.csv');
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
