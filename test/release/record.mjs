// node test/release/record.mjs COMMIT FOLDER, where FOLDER is a built checkout of that commit.
// Record a release once: the file stands for the programs that were written against it.

import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Instance } from '../support/instance.mjs';
import { pinned, QUESTIONS } from './questions.mjs';

const [commit, folder] = process.argv.slice(2);
const answers = {};
for (const [name, ask] of Object.entries(QUESTIONS)) {
  const app = new Instance({}, resolve(folder, 'bin/tallytree.js'));
  answers[name] = pinned(await ask(app).finally(() => app.close()));
}
const lines = Object.entries(answers).map(([name, each]) => {
  const entries = Object.entries(each).map(
    ([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`,
  );
  return `"${name}":{\n${entries.join(',\n')}\n}`;
});
writeFileSync(new URL(`${commit}.json`, import.meta.url), `{\n${lines.join(',\n')}\n}\n`, { flag: 'wx' });
