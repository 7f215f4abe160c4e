import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ENDPOINTS } from '@/lib/http/api/router';
import { QUERIES } from '@/lib/service/browse/queries';
import { callAction, rawRequest, serverActions, signIn } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { DATABASES, newInstance } from '../support/stores';

// Who may use what, written out a second time on purpose. The first test fails when the app has
// a page, route, query or action that is not here.

const WHO = ['nobody', 'viewer', 'importer', 'admin'];
const post = (body) => ({
  method: 'POST',
  body: typeof body === 'string' ? body : JSON.stringify(body),
  headers: { 'idempotency-key': 'key' },
});
const batch = { kind: 'undo', import: 2 };

const PAGES = {
  '/': ['viewer', '/', 'Import'],
  '/tree': ['viewer', '/tree?category=C3', 'Phones'],
  '/tree/unassigned': ['viewer', '/tree/unassigned', '36.2'],
  '/object': ['viewer', '/object?id=A1', 'Red laptop'],
  '/compare': ['viewer', '/compare', 'the tree before'],
  '/search': ['viewer', '/search', 'An id, or words'],
  '/history': ['viewer', '/history', '<h1>History'],
  '/history/[id]': ['viewer', '/history/2', 'objects.csv'],
  '/history/[id]/undo': ['importer', '/history/2/undo', 'objects.csv'],
  '/settings': ['viewer', '/settings', 'How ids match'],
  '/sign-in': ['nobody', '/sign-in', 'Email address'],
  '/sign-in/rescue': ['nobody', '/sign-in/rescue', 'It works once'],
};

const query = (name, input = {}, role = 'viewer') => [role, `/data/query/${name}`, post(input)];
const ROUTES = {
  '/data/preview': { preview: ['importer', '/data/preview', post(batch)] },
  '/data/answer': { answer: ['importer', '/data/answer', post(batch)] },
  '/data/explain': {
    explain: ['importer', '/data/explain', post({ batch, digest: 'old', category: null, figure: 0 }), 409],
  },
  '/api/auth/[...all]': {
    signUp: ['nobody', '/api/auth/sign-up/email', post({}), 404],
    withoutProvider: ['nobody', '/api/auth/sign-in/oidc', post({}), 404],
  },
  '/api/auth/callback/oidc': { withoutProvider: ['nobody', '/api/auth/callback/oidc', undefined, 404] },
  '/data/query/[name]': {
    readingBasics: query('readingBasics'),
    namesOf: query('namesOf', { ids: ['A1'] }),
    allCategories: query('allCategories'),
    earlierRows: query('earlierRows', { headerKey: 'none' }),
    originOfProblems: query('originOfProblems', { headerKey: 'none' }, 'importer'),
    profileForFile: query('profileForFile', { name: 'kept', contentHash: 'none' }, 'importer'),
    profiles: query('profiles'),
    suggest: query('suggest', { entity: 'object', ids: ['71'] }),
    treeRows: query('treeRows', { root: null, shown: [] }),
    rowsByPart: [...query('rowsByPart', { root: null, shown: [], by: 'site', figure: 0 }), 422],
    attributeValues: [...query('attributeValues', { attribute: 'site', category: null, search: '' }), 422],
    treemap: query('treemap', { root: null, figure: 0 }),
    objectsOf: query('objectsOf', { category: null, order: 'id' }),
    objectHistory: query('objectHistory', { id: 'A1' }),
    categoryHistory: query('categoryHistory', { id: 'C1' }),
    removedRecord: query('removedRecord', { entity: 'objects', id: 'gone' }),
    overview: query('overview', { at: '1' }),
    category: query('category', { id: 'C1', at: '1' }),
    timeAt: query('timeAt', { at: '1' }),
    trend: query('trend', { category: 'C1' }),
    breakdown: query('breakdown', { from: '1', category: null }),
    objectsBehind: query('objectsBehind', { from: '1', category: null, bar: 'added' }),
    searchChanges: query('searchChanges', { id: 2, search: 'red', offset: 0, size: 5 }),
    search: query('search', { query: 'red' }),
    topCategories: query('topCategories', { figure: 0, own: false }),
    topObjects: query('topObjects', { figure: 1 }),
    topTens: query('topTens'),
    topWords: query('topWords'),
    topCategoriesUsing: query('topCategoriesUsing', { word: 'red' }),
    history: query('history', { size: 5 }),
    latestReceipts: query('latestReceipts', { size: 5 }),
    importChanges: query('importChanges', { id: 1, offset: 0, size: 5 }),
    pictureHosts: query('pictureHosts'),
    users: query('users', {}, 'admin'),
    webhooks: query('webhooks', {}, 'admin'),
  },
  '/api/v1': {
    previewFile: ['importer', '/api/v1/previews?kind=assignments', post('A1,C2')],
    commitFile: ['importer', '/api/v1/imports?kind=assignments&digest=old', post('A1,C2'), 409],
    listImports: ['viewer', '/api/v1/imports'],
    readImport: ['viewer', '/api/v1/imports/2'],
    exportChanges: ['viewer', '/api/v1/imports/2/export'],
    compare: ['viewer', '/api/v1/compare?from=1'],
    exportBehind: ['viewer', '/api/v1/compare/objects?from=1&bar=added'],
    readTrend: ['viewer', '/api/v1/trend'],
    listChanges: ['viewer', '/api/v1/imports/1/changes'],
    previewUndo: ['importer', '/api/v1/imports/2/undo'],
    commitUndo: ['importer', '/api/v1/imports/2/undo?digest=old', post(''), 409],
    listProfiles: ['viewer', '/api/v1/profiles'],
    readProfile: ['viewer', '/api/v1/profiles/kept'],
    saveProfile: ['importer', '/api/v1/profiles/kept?import=2', { method: 'PUT' }],
    removeProfile: ['importer', '/api/v1/profiles/absent', { method: 'DELETE' }, 404],
    forgetMend: ['importer', '/api/v1/profiles/kept/mends?from=absent', { method: 'DELETE' }, 404],
    readCategory: ['viewer', '/api/v1/categories/C1'],
    readSubtree: ['viewer', '/api/v1/categories/C1/subtree'],
    readObject: ['viewer', '/api/v1/objects/A1'],
    readCategoryByQuery: ['viewer', '/api/v1/categories?id=C1'],
    readSubtreeByQuery: ['viewer', '/api/v1/subtree?id=C1'],
    readObjectByQuery: ['viewer', '/api/v1/objects?id=A1'],
    search: ['viewer', '/api/v1/search?q=red'],
    readTop: ['viewer', '/api/v1/top'],
    exportReport: ['viewer', '/api/v1/export/report'],
    exportRecords: ['viewer', '/api/v1/export/objects'],
    readPicture: ['viewer', '/api/v1/objects/A1/picture', undefined, 404],
    readPictureByQuery: ['viewer', '/api/v1/picture?id=A1', undefined, 404],
    health: ['nobody', '/api/v1/health'],
    openApi: ['nobody', '/api/v1/openapi.json'],
  },
};

/** The role, an argument that changes nothing, and the failure's code for those who get that far. */
const ACTIONS = {
  commitAction: ['importer', new Blob([JSON.stringify({ batch, digest: 'old', key: 'key' })]), 'stale'],
  loadSampleAction: ['importer', null, 'notEmpty'],
  setIdMatchingAction: ['admin', 'ignoreCase', undefined],
  changeProfileAction: ['importer', { action: 'remove', name: 'absent' }, 'notFound'],
  changeUserAction: ['admin', { action: 'remove', email: 'admin@example.com' }, 'lastAdmin'],
  changePictureHostsAction: ['admin', { action: 'set', hosts: '' }, undefined],
  addWebhookAction: ['admin', 'no address', 'badRequest'],
  removeWebhookAction: ['admin', 'absent', 'notFound'],
  sendWebhookAction: ['admin', { webhook: 'absent', import: null }, 'notFound'],
};

test('the tables here cover every page, route, query and server action', () => {
  const found = (name) =>
    readdirSync('app', { recursive: true })
      .filter((path) => new RegExp(`(^|/)${name}\\.tsx?$`).test(path))
      .map((path) => `/${path.split('/').slice(0, -1).join('/')}`)
      .sort();
  const names = (table) => Object.keys(table).sort();
  expect(names(PAGES)).toEqual(found('page'));
  expect(names(ROUTES)).toEqual(['/api/v1', ...found('route')].sort());
  expect(names(ROUTES['/data/query/[name]'])).toEqual(names(QUERIES));
  expect(names(ROUTES['/api/v1'])).toEqual(ENDPOINTS.map(({ name }) => name).sort());
  expect(names(ACTIONS)).toEqual(names(serverActions()));
});

describe('with sign-in', () => {
  const app = new Instance();
  const credentials = { nobody: [{}, { authorization: 'Bearer tt_unknown' }] };
  let url = '';
  beforeAll(async () => {
    await app.seed();
    await app.out('profile', 'save', 'kept', '2');
    url = (await app.serveTeam()).url;
    for (const role of WHO.slice(1)) {
      await app.addUser(`${role}@example.com`, role);
      const token = (await app.out('token', 'add', role, '--role', role)).trim();
      credentials[role] = [
        { cookie: (await signIn(url, `${role}@example.com`)).cookie },
        { authorization: `Bearer ${token}` },
      ];
    }
  });
  afterAll(() => app.close());

  test.each(WHO)('%s gets what the role allows, and nothing else', async (who) => {
    const may = (role) => WHO.indexOf(who) >= WHO.indexOf(role);
    for (const headers of credentials[who]) {
      for (const [role, path, shown] of Object.values(PAGES)) {
        const response = await fetch(url + path, { headers, redirect: 'manual' });
        const html = await response.text();
        if (may(role)) expect([response.status, html.includes(shown)], path).toEqual([200, true]);
        else if (who === 'nobody') expect(response.headers.get('location'), path).toBe('/sign-in');
        else expect(html, path).toContain(`This takes the ${role} role`);
        if (!may(role) && path !== '/') expect(html.includes(shown), path).toBe(false);
      }
      for (const [role, path, init, status = 200] of Object.values(ROUTES).flatMap(Object.values)) {
        const response = await fetch(url + path, { ...init, headers: { ...init?.headers, ...headers } });
        expect(response.status, `${path}: ${await response.text()}`).toBe(
          may(role) ? status : who === 'nobody' ? 401 : 403,
        );
      }
      for (const [name, [role, argument, code]] of Object.entries(ACTIONS)) {
        const { failure } = await callAction(url, name, argument, headers);
        expect(failure?.code, name).toBe(may(role) ? code : who === 'nobody' ? 'signedOut' : 'forbidden');
      }
    }
  });

  test('another site is refused even with a session, and nobody may send a large body', async () => {
    const [{ cookie }] = credentials.admin;
    expect(
      (await rawRequest(`${url}/api/v1/imports`, { headers: { cookie, origin: 'https://other.example' } }))
        .status,
    ).toBe(403);
    expect(
      (await rawRequest(`${url}/data/preview`, { method: 'POST', headers: { 'content-length': 5_000_000 } }))
        .status,
    ).toBe(401);
  });
});

test.each(DATABASES)(
  'on %s, a role, password or token that is taken away ends at once, and guessing is cut short',
  async (database) => {
    const app = await newInstance(database);
    expect((await app.run(['user', 'add', 'first@example.com'], { input: 'short' })).stderr).toContain(
      'at least 10',
    );
    expect(
      (await app.run(['user', 'add', 'First@example.com'], { input: 'long enough to pass\n' })).stdout,
    ).toBe('Added first@example.com (admin).\n');
    await app.addUser('second@example.com', 'admin');
    const token = (await app.out('token', 'add', 'payroll')).trim();
    const { url } = await app.serveTeam();
    const { cookie } = await signIn(url, 'first@example.com', 'long enough to pass');
    const status = async (path, headers) =>
      (await fetch(url + path, { method: 'POST', body: '{}', headers })).status;

    expect(await status('/data/query/users', { cookie })).toBe(200);
    await app.out('user', 'role', 'first@example.com', 'viewer');
    expect(await status('/data/query/users', { cookie })).toBe(403);
    await app.run(['user', 'password', 'first@example.com'], { input: 'another long password' });
    expect(await status('/data/query/topWords', { cookie })).toBe(401);

    expect(await status('/data/query/topWords', { authorization: `Bearer ${token}` })).toBe(200);
    if (database === 'sqlite') {
      await app.out('backup', 'copy');
      expect(readFileSync(`${app.folder}/copy`, 'latin1')).not.toContain(token);
    }
    await app.out('token', 'revoke', 'payroll');
    expect(await status('/data/query/topWords', { authorization: `Bearer ${token}` })).toBe(401);

    const guesses = [];
    for (let guess = 0; guess < 12; guess++) {
      guesses.push(
        (
          await signIn(url, 'second@example.com', 'not the password', {
            'x-tallytree-client': `127.0.1.${guess}`,
          })
        ).status,
      );
    }
    expect([guesses[0], guesses.at(-1)]).toEqual([401, 429]);
  },
);

test('without sign-in, only this machine gets in, and only for itself', async () => {
  const { url } = await (await newInstance()).serve();
  const status = async (headers) => (await rawRequest(`${url}/api/v1/imports`, { headers })).status;
  expect(new URL(url).hostname).toBe('127.0.0.1');
  for (const headers of [
    {},
    { host: 'localhost:1' },
    { host: '[::1]:1' },
    { origin: url },
    { 'x-forwarded-for': '127.0.0.1' },
  ])
    expect(await status(headers)).toBe(200);
  const foreign = [
    { host: 'other.example' },
    { host: '127.0.0.1.other.example' },
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'x-forwarded-for': '203.0.113.9, 127.0.0.1' },
    { 'x-forwarded-host': 'other.example' },
    { 'x-real-ip': '203.0.113.9' },
    { forwarded: 'for="[2001:db8::1]:4711";proto=https' },
  ];
  for (const headers of foreign) expect(await status(headers), JSON.stringify(headers)).toBe(403);
  // The rest of the loopback range reaches a server that listens on every address.
  await expect(
    fetch(url.replace('127.0.0.1', '127.0.0.2'), { signal: AbortSignal.timeout(2000) }),
  ).rejects.toThrow();
});

test('pages carry a strict policy, and a body past the limit is refused before any of it is sent', async () => {
  const { url } = await (await newInstance()).serve();
  const { headers } = await fetch(url);
  expect(headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self' 'nonce-[^']+';(?!.*unsafe)/,
  );
  expect([
    headers.get('x-content-type-options'),
    headers.get('x-frame-options'),
    headers.get('x-powered-by'),
  ]).toEqual(['nosniff', 'DENY', null]);
  const send = (path, more) => rawRequest(url + path, { method: 'POST', headers: more });
  expect(await send('/api/v1/previews?kind=objects', { 'content-length': 200_000_001 })).toMatchObject({
    status: 413,
    body: expect.stringContaining('200 MB'),
  });
  expect((await send('/', { 'content-length': 400_000_001 })).status).toBe(413);
});
