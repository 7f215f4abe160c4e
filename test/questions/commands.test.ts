import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { DATABASES, newInstance } from '../support/stores';
import { ATTRIBUTES, CATEGORIES, STAFF } from './support';

async function staffedInstance(database) {
  const app = await newInstance(database);
  await app.import('categories', CATEGORIES);
  await app.import('objects', STAFF, ...ATTRIBUTES.flatMap((name) => ['--attribute', name]));
  return app;
}

const rowsOf = (bytes, sheet) => utils.sheet_to_json(read(bytes).Sheets[sheet], { header: 1 });

test.each(DATABASES)('on %s, the commands and the routes give the same answers', async (database) => {
  const app = await staffedInstance(database);
  const { url } = await app.serve();
  const get = (path) => fetch(`${url}/api/v1/${path}`);
  const both = async (command, path) => {
    const printed = await app.out(...command.split(' '));
    expect(await (await get(path)).text(), path).toBe(printed);
    return printed;
  };
  const bothAsJson = async (command, path) => {
    const printed = JSON.parse(await app.out(...command.split(' '), '--json'));
    expect(await (await get(path)).json(), path).toEqual(printed);
    return printed;
  };

  expect(
    await both(
      'report --where site=paris --where site= --where contract=permanent',
      'export/report?where=site%3Dparis&where=site%3D&where=contract%3Dpermanent',
    ),
  ).toBe('- ENG, 1, 0\n  - WEB, 0, 0\n  - APP, 0, 0\n- SAL, 1, 100\n');
  expect(await both('report --by site --root ENG', 'export/report?by=site&root=ENG')).toBe(
    `objects  all  Berlin  Paris
- ENG      4       2      2
  - WEB    2       2      0
  - APP    1       0      1

cost      all  Berlin  Paris
- ENG    35.5    30.5      5
  - WEB  30.5    30.5      0
  - APP     5       0      5
`,
  );
  expect(
    await both('report --by site --root SAL --format csv', 'export/report?by=site&root=SAL&format=csv'),
  ).toBe('id,parent,name,level,objects,cost,objects: (blank),cost: (blank)\nSAL,,Sales,0,1,100,1,100\n');
  expect(
    await both('export objects --flat --where site==1+1', 'export/objects?flat=true&where=site%3D%3D1%2B1'),
  ).toBe("id,name,level 1,level 2,cost,site,contract,note\nE6,Flo Lee,,,1,'=1+1,contractor,\n");
  expect(
    await bothAsJson('top --where contract=contractor', 'top?where=contract%3Dcontractor'),
  ).toMatchObject({
    categories: { by: null, top: [{ id: 'ENG', figure: '2' }, { id: 'WEB' }, { id: 'APP' }] },
    objects: { by: 'cost', top: [{ id: 'E2', name: 'Bob Ray', figure: '20' }, { id: 'E3' }, { id: 'E6' }] },
    words: [{ word: 'lee', uses: 2 }, { word: 'bob' }, { word: 'cy' }, { word: 'flo' }, { word: 'ray' }],
  });
  expect(
    (await bothAsJson('search lee --where site=Paris', 'search?q=lee&where=site%3DParis')).objects,
  ).toMatchObject([{ id: 'E3' }]);

  // The server has these figures in its cache, and the commit is another process's.
  await app.import('objects', 'id,cost,site\nE1,11,Paris\nE3,7,Paris');
  expect(await (await get('categories/ENG?where=site%3Dparis')).json()).toMatchObject({
    totals: { objects: 3, measures: { cost: '18' } },
  });
  expect(
    await both(
      'report --at 2 --root WEB --where site=Berlin',
      'export/report?at=2&root=WEB&where=site%3DBerlin',
    ),
  ).toBe('- WEB, 2, 30.5\n');
  expect(
    await both('compare 2 --root WEB --by site --format csv', 'compare?from=2&root=WEB&by=site&format=csv'),
  ).toBe(
    `id,parent,name,level,site,figure,before,after,added,removed,moved,changed
WEB,ENG,Web,0,berlin,objects,2,1,0,0,-1,0
WEB,ENG,Web,0,berlin,cost,30.5,20,0,0,-10.5,0
WEB,ENG,Web,0,Paris,objects,0,1,0,0,1,0
WEB,ENG,Web,0,Paris,cost,0,11,0,0,11,0
`,
  );

  await app.out('report', '--where', 'site=Paris', '--with-objects', '--output', 'r.xlsx');
  const sent = await get('export/report?format=xlsx&withObjects=true&where=site%3DParis');
  expect(sent.headers.get('content-disposition')).toBe('attachment; filename="report.xlsx"');
  const [file, download] = [readFileSync(`${app.folder}/r.xlsx`), Buffer.from(await sent.arrayBuffer())];
  for (const sheet of ['Report', 'Objects']) expect(rowsOf(download, sheet)).toEqual(rowsOf(file, sheet));
  expect(rowsOf(file, 'Report').at(-1).filter(Boolean)).toEqual(['Total', 3, 18]);

  const refused = await get('export/report?by=sight');
  expect([refused.status, (await refused.json()).code]).toEqual([422, 'unknownAttribute']);
});

test('the commands print their lists, tell of a value that nobody has, and refuse what makes no sense', async () => {
  const app = await staffedInstance('sqlite');
  const run = (command) => app.run(command.split(' '));
  expect((await run('top objects --where site=Berlin')).stdout).toBe(
    'Objects by cost\n    20  E2  Bob Ray\n  10.5  E1  Ann Lee\n',
  );
  expect((await run('top categories --word lee')).stdout).toBe(
    'Categories by uses of "lee"\n  1  WEB  Web\n  1  APP  Apps\n',
  );
  expect((await run('search deutsch')).stdout).toBe(
    'object  E2  Bob Ray  WEB Web  note: speaks Français|Deutsch\n',
  );
  expect(await run('report --root SAL --where site=Berln')).toEqual({
    status: 0,
    stdout: '- SAL, 0, 0\n',
    stderr: expect.stringContaining('No object has "Berln" as its "site". Nearest to it: "Berlin"'),
  });
  for (const [command, status, cause] of [
    ['report --where sit=Paris', 1, 'no attribute "sit". Nearest to it: "site"'],
    ['report --where cost=5', 1, 'That is a measure'],
    ['top --measure price', 1, 'no measure "price"'],
    ['report --where site', 2, 'has no "="'],
    ['report --format xlsx', 2, '--output'],
    ['report --with-objects', 2, 'Only a workbook'],
    ['report --at 1 --with-objects --output r.xlsx', 2, 'of the present'],
    ['export categories --where site=Paris', 2, 'among objects'],
    ['export assignments --flat', 2, 'Only objects'],
  ])
    expect(await run(command), command).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
});

test('a second attribute to break down by, and a second word to rank by, are refused and not dropped', async () => {
  const app = await staffedInstance('sqlite');
  const [one, other] = ATTRIBUTES;
  expect((await app.run(['report', '--by', one, '--by', other])).stderr).toContain('one attribute at a time');
  expect((await app.run(['top', '--word', 'red lamp'])).stderr).toContain('more than one word');
});
