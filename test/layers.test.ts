import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { breaches, readLayers } from './support/layers.mjs';

const layers = readLayers();

test('every import is one that the table in docs/architecture.md allows', () => {
  const files = ['app', 'components', 'lib']
    .flatMap((top) =>
      readdirSync(top, { recursive: true }).map((name) => `${top}/${name.replaceAll('\\', '/')}`),
    )
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file));
  expect(files).toContain('lib/base/refusal.ts');
  expect(files.flatMap((file) => breaches(layers, file, readFileSync(file, 'utf8')))).toEqual([]);
});

test.each([
  ['components/a.tsx', "import { commitAction } from '@/app/actions';"],
  ['lib/core/plan/a.ts', "import type { Settings } from '../../detect/types';"],
  ['lib/client/a.ts', "import { QUERIES } from '../service/browse/queries';"],
  ['lib/core/a.ts', "const load = () => import('node:fs');"],
  ['lib/service/a.ts', "export { sql } from 'kysely';"],
  ['lib/elsewhere/a.ts', ''],
])('%s is stopped at: %s', (file, text) => {
  expect(breaches(layers, file, text)).toHaveLength(1);
});
