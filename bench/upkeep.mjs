import { resolve } from 'node:path';
import { Instance } from '../test/support/instance.mjs';
import { newDatabase, startPostgres } from '../test/support/postgres.mjs';
import { fill } from './inputs.mjs';
import { report, timed } from './measure.mjs';

/** A built checkout of an earlier release. It makes the stores, so that opening them migrates them. */
const { RELEASED } = process.env;

async function upkeepOn(name, env) {
  const app = new Instance(env);
  const today = app.bin;
  try {
    if (RELEASED) app.bin = resolve(RELEASED, 'bin/tallytree.js');
    await fill(app, 1_000_000);
    app.bin = today;
    if (RELEASED) {
      report(
        `${name}: \`config\`, which migrates a million objects`,
        await timed(() => app.out('config')),
        'ms',
      );
      report('  the same again, with nothing to migrate', await timed(() => app.out('config')), 'ms');
    }
    report(`${name}: \`check\` of a million objects`, await timed(() => app.out('check')), 'ms');
  } finally {
    await app.close();
  }
}

export async function upkeep() {
  if (!RELEASED) console.log('To time the migration too, set RELEASED to a built checkout of a release.');
  await upkeepOn('SQLite', {});
  const server = await startPostgres();
  try {
    await upkeepOn('PostgreSQL', { DATABASE_URL: await newDatabase(server.url) });
  } finally {
    await server.stop();
  }
}
