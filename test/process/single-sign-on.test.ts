import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { discover, exchangeCode } from '@/lib/http/sign-in/provider-requests';
import { signIn } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { CLIENT_SECRET, signOn, TestProvider, teamSettings } from '../support/oidc.mjs';
import { newDatabase } from '../support/postgres.mjs';

/** A provider and a server for the tests of one `describe`, with an admin who has a password. */
function newTeam(more = {}, options = {}) {
  const team = {};
  beforeAll(async () => {
    const { port, url, env } = await teamSettings();
    const provider = await TestProvider.start(url, options);
    const app = new Instance({ ...env, ...provider.env, ...more });
    Object.assign(team, { url, provider, app });
    await app.addUser('first@example.com', 'admin');
    team.server = await app.serve({ port });
  });
  afterAll(() => Promise.all([team.app.close(), team.provider.stop()]));
  return team;
}

const status = async (url, headers) => (await fetch(`${url}/api/v1/imports`, { headers })).status;
const post = (url, route, body, headers = {}) =>
  fetch(`${url}/api/auth/${route}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin: url, ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });

// The two run side by side, since the first mostly waits.
describe.concurrent('with passwords off', () => {
  const team = newTeam({ TALLYTREE_PASSWORDS: 'off', TALLYTREE_OIDC_GROUPS_CLAIM: 'realm_access.roles' });

  test('no password gets in, and a provider that does not answer holds up only new sign-ins', async () => {
    const { app, url, provider } = team;
    await app.run(['user', 'password', 'first@example.com'], { input: 'correct horse battery' });
    expect(await signIn(url, 'first@example.com')).toEqual({ status: 403, cookie: '' });
    const token = (await app.out('token', 'add', 'payroll')).trim();
    provider.add('ada', undefined, { realm_access: { roles: ['staff'] } });
    const { cookie } = await signOn(url, 'ada');

    provider.silent = true;
    const waiting = signOn(url, 'ada');
    expect([await status(url, { cookie }), await status(url, { authorization: `Bearer ${token}` })]).toEqual([
      200, 200,
    ]);
    expect((await waiting).refusal).toContain("can't be reached (no answer)");
    provider.silent = false;
    expect(await status(url, await signOn(url, 'ada'))).toBe(200);
  });
});

describe.concurrent('with passwords on', () => {
  const team = newTeam({}, { claimsInToken: true });

  test.sequential('a linked user keeps their password and their sessions, and a new password keeps the link', async () => {
    const { app, url, provider } = team;
    const { cookie } = await signIn(url, 'first@example.com');
    provider.add('first', [], { email: 'First@Example.com', name: 'First Admin' });
    expect(await status(url, await signOn(url, 'first'))).toBe(200);
    expect(await status(url, { cookie })).toBe(200);
    expect((await signIn(url, 'first@example.com')).status).toBe(200);

    await app.out('user', 'add', 'bo@example.com', '--no-password');
    provider.add('bo', [], { email_verified: undefined, xms_edov: true });
    expect(await status(url, await signOn(url, 'bo'))).toBe(200);
    await app.run(['user', 'password', 'bo@example.com'], { input: 'a long password' });
    expect((await signIn(url, 'bo@example.com', 'a long password')).status).toBe(200);
    provider.add('bo', [], { email_verified: false });
    expect(await status(url, await signOn(url, 'bo'))).toBe(200);
  });

  test.sequential('someone who has lost their groups is refused, and signed out everywhere', async () => {
    const { url, provider } = team;
    provider.add('cy', 'finance');
    const session = await signOn(url, 'cy');
    expect(await status(url, session)).toBe(200);
    provider.add('cy', undefined);
    expect((await signOn(url, 'cy')).refusal).toContain('Ask first@example.com');
    expect(await status(url, session)).toBe(401);
  });

  test.sequential("no ID token, an unsigned one, or another client's gets in, and nor does one that is sent ready", async () => {
    const { url, provider } = team;
    provider.add('di', ['it']);
    const none = Buffer.from('{"alg":"none"}').toString('base64url');
    for (const spoil of [
      () => ({ id_token: undefined }),
      ({ id_token: token }) => ({ id_token: `${none}.${token.split('.')[1]}.` }),
      provider.resigned({ aud: ['tallytree', 'another'], azp: 'another' }),
      provider.resigned({ sub: 'someone else', groups: undefined }),
    ]) {
      provider.spoil = spoil;
      expect((await signOn(url, 'di')).refusal).toContain('ID token');
    }
    provider.spoil = undefined;

    const ready = { provider: 'oidc', idToken: { token: provider.issued.at(-1) } };
    const started = await post(url, 'sign-in/oidc', ready);
    expect(started.headers.get('set-cookie')).not.toContain('session');
    expect(new URL((await started.json()).url).searchParams.get('code_challenge_method')).toBe('S256');
    for (const route of [
      'sign-in/social',
      'link-social',
      'get-access-token',
      'update-user',
      'callback/other',
    ])
      expect((await post(url, route, ready)).status, route).toBe(404);
  });

  test.sequential('a setting that the provider does not accept is named', async () => {
    const { url, provider } = team;
    const settings = { issuer: provider.issuer, clientId: 'tallytree', clientSecret: 'wrong' };
    for (const issuer of [`${provider.issuer}/realm`, provider.issuer.replace('127.0.0.1', '127.1')])
      await expect(discover({ ...settings, issuer })).rejects.toThrow('TALLYTREE_OIDC_ISSUER');
    const grant = { code: 'any', redirectURI: `${url}/api/auth/callback/oidc` };
    await expect(exchangeCode(settings, await discover(settings), grant)).rejects.toThrow(
      /invalid_client.*TALLYTREE_OIDC_CLIENT_SECRET/,
    );
  });

  test.sequential('a request that is not sound gets a status of its own, and too many are told when to come back', async () => {
    const { url } = team;
    expect((await post(url, 'sign-in/email', '{')).status).toBe(400);
    expect((await post(url, 'sign-in/rescue', {})).status).toBe(400);
    const from = { 'x-forwarded-for': '127.0.0.9' };
    const answers = [];
    for (let guess = 0; guess < 11; guess++)
      answers.push(await post(url, 'sign-in/rescue', { token: 'guess' }, from));
    expect([answers[0].status, answers[10].status]).toEqual([403, 429]);
    expect(Number(answers[10].headers.get('retry-after'))).toBeGreaterThan(0);
  });

  test.sequential('a backup and a copy in PostgreSQL have the links, and no token or secret is stored or logged', async () => {
    const { app, url, provider, server } = team;
    await app.out('backup', 'tallytree.sqlite');
    const kept = readFileSync(join(app.folder, 'tallytree.sqlite'), 'latin1') + server.log;
    for (const secret of [CLIENT_SECRET, ...provider.issued]) expect(kept).not.toContain(secret);
    expect(server.log).toContain('"event":"signInRefused","code":"stranger"');
    expect(server.log).not.toContain('@example.com');

    const database = await newDatabase(inject('postgres'));
    const copied = await app.run(['copy-to-postgres', database], { env: { TALLYTREE_DATA_DIR: app.folder } });
    expect(copied.stdout).toContain('2 users');
    // The first instance starts each sign-in and this one ends it. Only the link lets in an address that is unverified.
    const other = (await app.serve({ env: { DATABASE_URL: database } })).url;
    expect(await status(other, await signOn(url, 'bo', { callbackAt: other }))).toBe(200);
    expect(await status(other, await signOn(url, 'di', { callbackAt: other }))).toBe(200);
  });
});

test('the server refuses to start on half of the settings', async ({ onTestFinished }) => {
  const app = new Instance({ TALLYTREE_OIDC_ISSUER: 'https://login.example.com' });
  onTestFinished(() => app.close());
  expect(await app.run(['serve', '--port', '0'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /TALLYTREE_OIDC_CLIENT_ID is missing.*\n.*TALLYTREE_OIDC_CLIENT_SECRET is missing/,
    ),
  });
});
