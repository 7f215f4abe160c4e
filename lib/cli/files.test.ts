import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { writeWhole } from './files';

it('keeps a private file private when it writes over it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tallytree-files-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'salaries.csv');
  writeFileSync(path, 'old', { mode: 0o600 });
  const { mode } = statSync(path);
  await writeWhole(path, ['new']);
  expect([readFileSync(path, 'utf8'), statSync(path).mode]).toEqual(['new', mode]);
});
