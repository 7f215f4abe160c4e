import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as library from '@/lib/library';

const { apply, buildTree, gather, plan, readFile } = library;

test.each(['assign', 'tree'])('the %s example prints what it says', (name) => {
  const promised = readFileSync(`examples/${name}.mjs`, 'utf8')
    .split('// Prints:\n')[1]
    .replace(/^\/\/ /gm, '');
  expect(execFileSync(process.execPath, [`examples/${name}.mjs`], { encoding: 'utf8' })).toBe(promised);
});

test('the surface is these six functions', () => {
  expect(Object.keys(library).sort()).toEqual(['apply', 'buildTree', 'gather', 'idKey', 'plan', 'readFile']);
});

test('it bundles for a browser, with no framework, database or Node module', async () => {
  const { metafile } = await build({
    stdin: { contents: "export * from 'tallytree'", resolveDir: '.' },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    metafile: true,
  });
  const packages = new Set(
    Object.keys(metafile.inputs).flatMap(
      (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
    ),
  );
  expect([...packages].filter((name) => /^(next|react|kysely|pg|better-|zod|piscina)/.test(name))).toEqual(
    [],
  );
  expect(packages).toContain('iconv-lite');
});

test("the maps, the plan and the host's calls follow the host's own id key and names", async () => {
  const idKey = (id) => id.replace(/^0+/, '').toUpperCase();
  const categories = () => [
    { id: 'X', name: 'Desks' },
    { id: 'Y', name: 'Lamps' },
  ];
  const gathered = gather(
    await readFile(
      'object,category name\n007,Desks\n7,desks\n8,Desks\n08,Lamps\n9,Lamps\n10,Lamps\n11,Chairs\n',
      { idKey, categories },
    ),
  );
  expect([...gathered.reverse].slice(0, 2)).toEqual([
    ['007', 'X'],
    ['9', 'Y'],
  ]);
  expect(gathered.forward.get('Y')).toEqual(['9', '10']);
  expect(gathered.illegalDuplicates).toEqual(
    new Map([
      [
        '8',
        [
          { category: 'X', lines: [4] },
          { category: 'Y', lines: [5] },
        ],
      ],
    ]),
  );

  const objects = ['7', '8', '9', '10', '11'].map((id) => ({ id, category: id === '9' ? 'y' : null }));
  const planned = await plan(gathered, { findObjects: async () => objects, findCategories: categories });
  expect(planned.rows).toMatchObject({ update: 2, unchanged: 1, duplicate: 1, conflict: 2, notFound: 1 });
  const calls = [];
  await apply(planned, async (...call) => calls.push(call));
  expect(calls).toEqual([
    [['7'], 'X'],
    [['10'], 'Y'],
  ]);
});

test('an open question rejects with the options that settle it', async () => {
  const text = 'id\tcost\nB1\t1,250';
  await expect(readFile(text, { kind: 'objects' })).rejects.toMatchObject({
    name: 'Refusal',
    code: 'question',
    message: expect.stringContaining('{"decimal":"comma"}'),
  });
  expect(
    (await readFile(new TextEncoder().encode(text), { kind: 'objects', decimal: 'comma' })).rows,
  ).toEqual([{ line: 2, id: 'B1', measures: { cost: '1.25' } }]);
});

test('the tree gives categories, children, subtrees and totals, and refuses what is not a forest', async () => {
  const rows = [{ id: 'b', parent: 'a' }, { id: 'a' }, { id: 'c', parent: 'B' }, { id: 'z', parent: '' }];
  const tree = buildTree(rows, [
    { category: 'c', measures: { cost: '0.10', n: 100n } },
    { category: 'a', measures: { cost: 0.2 } },
    { category: null },
  ]);
  const ids = (list) => list.map(({ id }) => id).join('');
  expect([tree.get('A'), tree.get('q')]).toEqual([rows[1], undefined]);
  expect(
    [tree.roots(), tree.children('a'), tree.subtree('a'), tree.subtree('a', { self: false })].map(ids),
  ).toEqual(['az', 'b', 'abc', 'bc']);
  expect(tree.totals('a')).toEqual({ objects: 2, measures: { cost: '0.3', n: '100' } });
  expect(() => tree.totals('q')).toThrow('no category "q"');
  expect(() => buildTree([{ id: 'a', parent: 'a' }])).toThrow('cycle');
  const faulty = await readFile('id,category,cost\nx,a,n/a\ny,a,1\nw,a,2', { kind: 'objects' });
  expect(() => buildTree(rows, faulty.rows)).toThrow('Line 2');
});
