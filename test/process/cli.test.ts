import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ROOT } from '../support/instance.mjs';
import { newInstance, seededService } from '../support/stores';

const seeded = async () => (await seededService('sqlite')).instance;

test('without --yes it shows the four lines and writes nothing', async () => {
  const app = await seeded();
  const { status, stdout, stderr } = await app.run(['import', 'assignments', '-'], {
    input: 'object,category\nA1,C2\n71,C2\nA2,C2\nA2,C3\n',
  });
  expect(status).toBe(0);
  expect(stdout).toContain(
    '1 object to be assigned to 1 category\n1 object not found\n0 categories not found\n1 conflict\n',
  );
  expect(stdout).toContain(
    'It reads "object" as object and "category" as category.\nNothing was written. Add --yes',
  );
  expect(stderr).toContain(
    'line 3: There is no object "71". A spreadsheet may have dropped its leading zeros. Close to it: "0071".',
  );
  expect(await app.out('export', 'assignments')).toBe('object,category\nA3,C3\n');
});

test('--json has suggestions, also from the file itself', async () => {
  const app = await seeded();
  expect(
    (await app.import('assignments', 'object,category\n71,Phones')).problems.map(
      ({ suggestions }) => suggestions,
    ),
  ).toEqual([['0071'], ['C3']]);
  expect((await app.import('categories', 'id,parent\ngarden,\ntools,gardne')).problems).toMatchObject([
    { code: 'parentNotFound', suggestions: ['garden'] },
  ]);
});

test('the problems file, mended, imports as it is', async () => {
  const app = await seeded();
  const path = join(app.folder, 'problems.csv');
  await app.import(
    'objects',
    'id;name;category;cost\nB1;=cmd();NOPE;1,5\nB2;Fine;C2;2,5\n',
    '--problems',
    path,
  );
  const problems = readFileSync(path, 'utf8');
  expect(problems).toContain("'=cmd()");
  expect((await app.run(['import', 'objects', path, '--problems', path])).status).toBe(2);
  expect((await app.import('objects', problems.replace('NOPE', 'C2'))).rows).toMatchObject({
    total: 1,
    create: 1,
  });
  expect(JSON.parse(await app.out('search', 'B1', '--json')).objects[0].name).toBe('=cmd()');
  expect(await app.out('report', '--root', 'c2')).toBe('- C2, 2, 4\n');
});

test('history lists the imports, and undo takes the latest back only with --yes', async () => {
  const app = await seeded();
  await app.import('assignments', 'A1,C2');
  expect(JSON.parse(await app.out('undo', '--json'))).toMatchObject({ kind: 'undo', committed: false });
  expect(await app.out('undo', '--yes')).toContain('1 object to be changed');
  expect(await app.out('export', 'assignments')).toBe('object,category\nA3,C3\n');
  expect(JSON.parse(await app.out('history', '--json')).map(({ id, undoes }) => [id, undoes])).toEqual([
    [4, 3],
    [3, null],
    [2, null],
    [1, null],
  ]);
  expect(await app.out('history')).toMatch(/^3 .*assignments\.csv +1 object assigned; undone by 4$/m);
  expect(await app.out('history', '3')).toBe('update  object  A1  category "" → "C2"\n');
});

test('the report comes as CSV and JSON too, and exports as files', async () => {
  const app = await seeded();
  expect(await app.out('report', '--root', 'C3', '--format', 'csv')).toBe(
    'id,parent,name,level,objects,cost\nC3,C1,Phones,0,1,0.1\n',
  );
  expect(JSON.parse(await app.out('report', '--format', 'json')).categories[0]).toEqual({
    id: 'C1',
    parent: null,
    name: 'Hardware',
    level: 0,
    objects: 1,
    measures: { cost: '0.1' },
  });
  for (const [name, start] of [
    ['out.csv', '\ufeffid,name'],
    ['out.xlsx', 'PK'],
  ]) {
    await app.out('export', 'objects', '--output', name);
    expect(readFileSync(join(app.folder, name), 'utf8').startsWith(start)).toBe(true);
    expect(JSON.parse(await app.out('import', 'objects', name, '--json')).rows).toMatchObject({
      total: 6,
      unchanged: 6,
    });
  }
});

test('config shows and sets idMatching', async () => {
  const app = await seeded();
  expect(await app.out('config')).toBe('idMatching=ignoreCase\n');
  expect(await app.out('config', 'idMatching=exact')).toBe('idMatching=exact\n');
  expect((await app.import('assignments', 'object,category\na1,C2')).rows.notFound).toBe(1);
});

test("users' text never reaches the terminal as commands", async () => {
  const app = await seeded();
  const file = app.file('\u001b[2J.csv', 'id,parent,name\nK\u001b[31m,,Evil\u009b2J\nL,\u001b]0;x\u0007,\n');
  for (const args of [
    ['import', 'categories', file, '--yes'],
    ['report'],
    ['search', 'evil'],
    ['search', 'evil', '--json'],
    ['history'],
    ['history', '3'],
  ]) {
    const { status, stdout, stderr } = await app.run(args);
    expect([status, stdout.length > 0, /[^\n\P{Cc}]/u.test(stdout + stderr)]).toEqual([0, true, false]);
  }
});

test.each([
  [2, ['import', 'things', 'x.csv'], 'Allowed choices'],
  [2, ['import', 'objects', 'x.csv', '--map', 'colour=1'], 'The fields of objects are'],
  [2, ['import', 'assignments', 'x.csv', '--remove-missing'], 'categories or objects'],
  [2, ['config', 'colour', 'red'], 'idMatching'],
  [2, ['serve', '--port', '70000'], '65535'],
  [2, ['frobnicate'], 'unknown command'],
  [1, ['import', 'objects', 'x.csv'], 'x.csv: no such file'],
  [1, ['import', 'objects', '.'], 'folder'],
  [1, ['report', '--root', 'X9'], 'no category "X9"'],
  [1, ['backup', 'copy'], 'There is no store'],
  [1, ['check'], 'There is no store'],
  [1, ['undo'], 'no import to undo'],
  [1, ['export', 'objects', '--output', 'nowhere/x.csv'], 'nowhere/x.csv: no such file'],
  [1, ['serve', '--host', '0.0.0.0', '--port', '0'], 'TALLYTREE_URL'],
])('a mistake exits with %i and a sentence, not a stack trace: %j', async (exit, args, sentence) => {
  const { status, stderr } = await (await newInstance()).run(args);
  expect(stderr).toContain(sentence);
  expect([status, /^\s+at /m.test(stderr)]).toEqual([exit, false]);
});

test('a port in use and a folder that cannot be made are named, with what to do', async () => {
  const app = await newInstance();
  const { port } = new URL((await app.serve()).url);
  expect(await app.run(['serve', '--port', port])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
  const env = { TALLYTREE_DATA_DIR: join(app.file('plain', ''), 'data') };
  expect(await app.run(['report'], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Set TALLYTREE_DATA_DIR'),
  });
});

test('every command has help with an example, and asking makes no store', async () => {
  const app = await newInstance();
  const commandsIn = (help) =>
    [...(help.split('Commands:')[1] ?? '').split('\n\n')[0].matchAll(/^ {2}(?!help)([a-z-]+)/gm)].map(
      ([, name]) => name,
    );
  const waiting = [[]];
  for (const path of waiting) {
    const help = await app.out(...path, '--help');
    expect(help, path.join(' ')).toMatch(/Examples?:\n.*tallytree/);
    waiting.push(...commandsIn(help).map((name) => [...path, name]));
  }
  expect(waiting.length).toBeGreaterThan(20);
  expect(await app.out('--version')).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
  expect(existsSync(app.dataDir)).toBe(false);
});

test('a closed pipe is no error, and stops no import', async () => {
  const app = await seeded();
  for (const args of [
    ['import', 'assignments', app.file('a.csv', 'object,category\nA1,C2'), '--yes'],
    ['export', 'objects'],
    ['report'],
  ]) {
    const child = app.spawn(args);
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
  }
  expect(await app.out('export', 'assignments')).toContain('A1,C2');
});

test('without a kind it prints the coming tree, its decisions, and a command that does the same', async () => {
  const [app, other] = [await newInstance(), await newInstance()];
  const printed = await app.out('import', join(ROOT, 'public/samples/staff.csv'), '--yes');
  expect(printed).toMatch(/^209 objects in 15 new categories\n +3 unassigned\n/);
  expect(printed).toMatch(/\n {2}Platform +31 +[\d.]+ +€[\d,]+\.00\n/);
  expect(printed).toMatch(/\nTotal +212 /);
  expect(printed).toContain("or Manager ID: --map 'manager=Manager ID'");
  const command = /^ {2}tallytree (import objects .*)$/m.exec(printed)[1];
  const { status, stderr } = await other.run([], { before: ['sh', '-c', `"$0" "$1" ${command} --yes`] });
  expect(status, stderr).toBe(0);
  expect(await other.out('export', 'objects')).toBe(await app.out('export', 'objects'));
});
