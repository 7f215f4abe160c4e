import { type Command, InvalidArgumentError } from 'commander';
import { signInConfig } from '../../http/config';
import { localActor } from '../../service/access';
import { users } from '../../service/accounts/users';
import { attempt } from '../../service/failure';
import { log } from '../../service/log';
import { configuredFolder, sharedStore } from '../../store/open-store';
import { addCommand, wholeNumber } from '../options';
import { printLines, warn } from '../terminal';

function portNumber(text: string): number {
  if (wholeNumber(text) > 65_535) throw new InvalidArgumentError('The highest port is 65535.');
  return Number(text);
}

async function serve(flags: { port: number; host: string }): Promise<void> {
  // The data folder is fixed now, in case anything changes the working folder later.
  const settings = {
    TALLYTREE_DATA_DIR: configuredFolder(),
    NEXT_TELEMETRY_DISABLED: '1',
  };
  const development = process.env.TALLYTREE_DEV === '1';
  Object.assign(process.env, settings, { NODE_ENV: development ? 'development' : 'production' });
  process.env.TALLYTREE_LOG ??= process.stderr.isTTY ? 'off' : 'json';

  const { startServer } = await import('../../http/start-server');
  const server = await startServer(flags);
  // The listeners stay: npm passes on a signal that the terminal has sent already, and that is no reason to hurry.
  const signalled = new Promise<string>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));

  const signIn = signInConfig();
  const needsUsers = signIn && !signIn.provider?.roles.size;
  // A database that fails just now must not keep the signal from being heard.
  const known = needsUsers
    ? await attempt(async () => users({ store: await sharedStore(), actor: localActor() }))
    : undefined;
  if (known?.ok && known.value.length === 0) {
    warn('notice', 'Nobody can sign in yet. Make the first admin with: tallytree user add EMAIL');
  }
  const where = process.env.DATABASE_URL ? 'PostgreSQL' : settings.TALLYTREE_DATA_DIR;
  await printLines([
    `Tallytree is at ${server.address}${signIn ? `, for ${signIn.url.origin}` : ''}`,
    `Its data is in ${where}`,
  ]);

  const signal = await signalled;
  await server.stop();
  log('stopped', { signal });
  process.exit();
}

export function addServe(program: Command): void {
  addCommand(program, 'serve', 'run the web app and the HTTP API', 'tallytree serve --port 8080')
    .option('--port <port>', '0 takes any free one', portNumber, 3000)
    .option('--host <host>', 'any but this machine itself needs sign-in', '127.0.0.1')
    .action(serve);
}
