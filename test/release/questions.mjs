// What programs ask of a release. `record.mjs` asks the released build, and `release.test.ts` today's.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { PASSWORD, ROOT } from '../support/instance.mjs';
import { query } from '../support/postgres.mjs';

const FILES = {
  'moves.csv': 'object,category\nA1,C2\na2,c2\nA2,C2\n71,C3\nSüß,C3\nSüß,Büro\nA3,C9\n,C2\n0071,Büro\n',
  'staff.csv': 'Staff no;Full name;Team;Pay;Note\nB2;Two;C2;1.234,5;x\nB1;One;Büro;n/a;\nA3;Phone;;7;\n',
  'levels.csv': 'Top,Below\nGarden,\nGarden,Tools\n',
  'rooted.csv': 'Exported in May\n\nid|parent|name\nK1|0|Kitchen\nK2|K1|Pans\nK3|K4|Loop\nK4|K3|Loop\n',
  'rows.csv': 'category,cost\nC2,1\nC2,1\n',
  'open.tsv': 'id\tcost\nB1\t1,250\n',
  'kept.csv': 'id,name\nA1,Red laptop\nA2,Blue laptop\n',
  'usage.csv': 'id,category,cost\nu,C2,1.5\nu,c3,2\nv,C9,4\nw,,8\nx,C2,oops\n',
};

const STAFF = '--map id=1 --map name=2 --measure Pay --decimal comma --delimiter ; --encoding utf-8';

/** Run in turn on one store. Text is pinned only after `=`, since sentences may be reworded. */
const COMMANDS = [
  'check',
  'import categories categories.csv --yes --json',
  'import objects objects.csv --yes --json',
  'import assignments moves.csv --json',
  'import assignments moves.csv --yes --json --strict',
  'import assignments moves.csv --yes --json --problems problems.csv',
  'import assignments problems.csv --json',
  `import objects staff.csv --yes --json ${STAFF}`,
  'import categories levels.csv --yes --json --level Top --level Below',
  'import categories rooted.csv --yes --json --root-marker 0 --header-line 3',
  'import objects rows.csv --yes --json --no-ids',
  'import objects open.tsv --yes --json',
  'import objects kept.csv --json --remove-missing',
  'import assignments moves.csv --remove-missing',
  'import objects absent.csv',
  'import objects kept.csv --sheet Two',
  'import objects kept.csv --no-such-flag',
  '=report',
  '=report --root C1 --format csv',
  'report --format json',
  'report --root C9',
  '=export categories',
  '=export objects',
  '=export assignments --root C1',
  'export objects --output out.xlsx',
  'import objects out.xlsx --yes --json',
  'search red lap --json',
  'history --json',
  'history 4 --json',
  'history 99',
  'undo 3 --json',
  'undo --yes --json',
  'undo 1 --json',
  '=rollup categories.csv usage.csv',
  'rollup categories.csv usage.csv --format json --measure cost --threads 1',
  'rollup - -',
  '=config idMatching exact',
  'config idMatching sometimes',
  'backup copy.sqlite',
  'backup copy.sqlite',
  'copy-to-postgres',
  'token revoke nobody',
  'check',
  'no-such-command',
];

async function answerTo(app, command) {
  const args = command.replace(/^=/, '').split(' ');
  const { status, stdout } = await app.run(args);
  if (command.startsWith('=')) return { status, text: stdout };
  return /--json|--format json/.test(command) && stdout ? { status, json: JSON.parse(stdout) } : { status };
}

async function answersTo(app, commands) {
  const answers = {};
  for (const [at, command] of commands.entries())
    answers[`${at + 1}: ${command}`] = await answerTo(app, command);
  return answers;
}

const smallCase = (kind) => readFileSync(join(ROOT, `test/cases/${kind}.csv`));

export function commands(app) {
  for (const kind of ['categories', 'objects']) app.file(`${kind}.csv`, smallCase(kind));
  for (const [name, text] of Object.entries(FILES)) app.file(name, text);
  return answersTo(app, COMMANDS);
}

/** Each command with its arguments, and each flag with whether it takes a value, from the help. */
export async function flags(app, path = []) {
  const help = await app.out(...path, '--help');
  const found = { flags: {}, commands: {} };
  for (const [, flag, value] of help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm))
    found.flags[flag] = Boolean(value);
  const list = help.split('\nCommands:\n')[1]?.split('\n\n')[0] ?? '';
  for (const [, name] of list.matchAll(/^ {2}(?!help)([\w-]+)/gm))
    found.commands[name] = await flags(app, [...path, name]);
  return found;
}

function operationsOf({ paths }) {
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId, parameters, responses }]) => [
      `${method} ${path}`,
      {
        operationId,
        required: parameters.flatMap(({ name, required }) => (required && name !== 'kind' ? name : [])),
        parameters: Object.fromEntries(parameters.map((one) => [one.name, `${one.in} ${one.schema.type}`])),
        statuses: Object.fromEntries(Object.keys(responses).map((status) => [status, true])),
      },
    ]),
  );
  return Object.fromEntries(operations);
}

export async function http(app) {
  await app.seed();
  const tokens = {};
  for (const role of ['viewer', 'importer'])
    tokens[role] = (await app.out('token', 'add', role, '--role', role)).trim();
  const { url } = await app.serveTeam();
  const answers = {};
  const ask = async (method, path, { body, key, token = tokens.importer } = {}) => {
    const headers = { authorization: `Bearer ${token}`, ...(key && { 'idempotency-key': key }) };
    const response = await fetch(`${url}/api/v1/${path}`, { method, body, headers });
    const type = response.headers.get('content-type').split(';')[0];
    const content = type.endsWith('json') ? { json: await response.json() } : { text: await response.text() };
    const name = `${Object.keys(answers).length + 1}: ${method} ${path.replace(/digest=\w+/, 'digest=…')}`;
    answers[name] = { status: response.status, type, ...content };
    return content.json;
  };

  const body = FILES['moves.csv'];
  const { digest } = await ask('POST', 'previews?kind=assignments', { body });
  const importing = `imports?kind=assignments&fileName=moves.csv&digest=${digest}`;
  await ask('POST', `${importing}&strict=true`, { body, key: 'strict' });
  await ask('POST', importing, { body });
  await ask('POST', importing, { body, key: 'one', token: tokens.viewer });
  for (const key of ['one', 'one', 'two']) await ask('POST', importing, { body, key });
  const staff = 'kind=objects&map=id%3D1&measure=Pay&decimal=comma&delimiter=%3B&removeMissing=true';
  await ask('POST', `previews?${staff}`, { body: FILES['staff.csv'] });
  await ask('POST', 'previews?kind=objects', { body: FILES['open.tsv'] });
  await ask('POST', 'previews?kind=objects&strikt=true', { body });
  await ask('GET', 'imports', { token: 'tt_unknown' });
  await ask('PUT', 'imports');
  for (const path of [
    'imports?cursor=1&limit=1',
    'imports/2/changes?cursor=1&limit=3',
    'imports/3/changes',
    'imports/9/changes',
    'categories/c1',
    'categories/B%C3%BCro/subtree',
    'objects/0071',
    'objects/71',
    'search?q=lap',
    'export/report?format=csv&root=C1',
    'export/categories',
    'export/objects?bom=true',
    'export/assignments',
    'health',
    'nowhere',
  ])
    await ask('GET', path);
  const undo = await ask('GET', 'imports/3/undo');
  for (const key of ['one', 'undo']) await ask('POST', `imports/3/undo?digest=${undo.digest}`, { key });
  await ask('GET', 'imports?cursor=2');
  return { ...answers, operations: operationsOf(await (await fetch(`${url}/api/v1/openapi.json`)).json()) };
}

export async function library(app) {
  const module = await import(pathToFileURL(join(app.bin, '../../dist/library/index.js')));
  const { apply, buildTree, gather, idKey, plan, readFile } = module;
  const refusal = async (work) => {
    try {
      return { accepted: await work() };
    } catch ({ name, code }) {
      return { name, code };
    }
  };
  const read = async (text, options) => {
    const { kind, rows, notices } = await readFile(text, options);
    return { kind, rows, notices };
  };
  const categories = await read(smallCase('categories'));
  const objects = await read(smallCase('objects'), { kind: 'objects' });
  const gathered = gather(await readFile(new Blob([FILES['moves.csv']]), { kind: 'assignments' }));
  const planned = await plan(gathered, {
    findObjects: () => objects.rows.toReversed(),
    findCategories: async () => categories.rows,
  });
  const calls = [];
  await apply(planned, (...call) => calls.push(call));
  const tree = buildTree(categories.rows, objects.rows);
  const sumOf = (cost) =>
    refusal(() => buildTree([{ id: 'a' }], [{ category: 'a', measures: { cost } }]).totals('a'));
  const answers = {
    exports: Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value])),
    key: idKey(' SÜß '),
    categories,
    objects,
    mapped: await read(FILES['staff.csv'], { kind: 'objects', map: { id: 1 }, measures: ['Pay'] }),
    levels: await read(FILES['levels.csv'], { kind: 'categories', headerLine: 1, levels: [1, 2] }),
    byName: await read('object,category name\nA1,Phones\nA2,Lamps', { categories: () => categories.rows }),
    question: await refusal(() => readFile(FILES['open.tsv'], { kind: 'objects' })),
    maps: Object.fromEntries(Object.entries(gathered).map(([name, map]) => [name, [...map]])),
    planned,
    calls,
    tree: [tree.get('c2'), tree.roots(), tree.children('C1'), tree.subtree('C1', { self: false })],
    totals: tree.totals('C1'),
    sums: await Promise.all(['12.50', 0.1, 10n ** 19n, '-0', '', 'n/a', '1,250'].map(sumOf)),
    cycle: await refusal(() => buildTree([{ id: 'a', parent: 'a' }])),
    unknown: await refusal(() => tree.totals('C9')),
  };
  return JSON.parse(JSON.stringify(answers));
}

/** Puts the store that a format's release made in place of the instance's empty one. */
export async function restoreFixture(app, format) {
  const fixture = (name) => readFileSync(join(ROOT, `test/fixtures/format-${format}/${name}`));
  if (app.env.DATABASE_URL) await query(app.env.DATABASE_URL, String(fixture('postgres.sql')));
  else {
    mkdirSync(app.dataDir);
    writeFileSync(join(app.dataDir, 'tallytree.sqlite'), gunzipSync(fixture('tallytree.sqlite.gz')));
  }
  return JSON.parse(fixture('expected.json'));
}

/** The released store: its records and accounts, each import's changes, and the way back to an empty store. */
export async function storedData(app) {
  const { imports, token } = await restoreFixture(app, 1);
  const answers = await answersTo(app, ['check', '=report', '=export objects', '=user list']);
  const { url } = await app.serveTeam();
  const ask = async (path, method = 'GET') => {
    const headers = { authorization: `Bearer ${token}` };
    return (await fetch(`${url}/api/v1/${path}`, { method, headers })).json();
  };
  const signedIn = await fetch(`${url}/api/auth/sign-in/email`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin: url },
    body: JSON.stringify({ email: 'admin@example.com', password: PASSWORD }),
  });
  Object.assign(answers, { signIn: signedIn.status, imports: await ask('imports') });
  answers.search = await ask('search?q=creme');
  for (let id = imports; id > 0; id--) {
    answers[`changes of ${id}`] = await ask(`imports/${id}/changes`);
    answers[`undo of ${id}`] = await answerTo(app, `undo ${id} --yes --json`);
    answers[`changes of the undo of ${id}`] = await ask(`imports/${2 * imports + 1 - id}/changes`);
  }
  return { ...answers, emptied: await answersTo(app, ['check', '=export categories', '=export objects']) };
}

export const QUESTIONS = { flags, commands, http, library, storedData };

/** Keys whose values differ from run to run, or are sentences. Only their type is pinned. */
const FREE = ['at', 'who', 'digest', 'message', 'detail', 'notices'];

export function pinned(answers) {
  const free = (key, value) =>
    FREE.includes(key) ? `any ${Array.isArray(value) ? 'list' : typeof value}` : value;
  return JSON.parse(JSON.stringify(answers, free));
}
