import { afterEach, expect, test, vi } from 'vitest';
import { signInConfig } from '../config';

const SOUND = {
  TALLYTREE_URL: 'https://tallytree.example.com',
  TALLYTREE_SECRET: 'a secret for tests only, and long enough',
  TALLYTREE_OIDC_ISSUER: 'https://login.example.com/',
  TALLYTREE_OIDC_CLIENT_ID: 'tallytree',
  TALLYTREE_OIDC_CLIENT_SECRET: 'hush',
};

function configWith(changes) {
  for (const [name, value] of Object.entries({ ...SOUND, ...changes })) vi.stubEnv(name, value);
  return signInConfig();
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['TALLYTREE_OIDC_ISSUER', ''],
  ['TALLYTREE_OIDC_ISSUER', 'login.example.com'],
  ['TALLYTREE_OIDC_ISSUER', 'http://login.example.com'],
  ['TALLYTREE_OIDC_ISSUER', 'https://login.example.com/.well-known/openid-configuration'],
  ['TALLYTREE_OIDC_CLIENT_ID', ' '],
  ['TALLYTREE_OIDC_CLIENT_SECRET', ''],
  ['TALLYTREE_OIDC_SECRET', 'hush'],
  ['TALLYTREE_OIDC_ROLES', 'it'],
  ['TALLYTREE_OIDC_ROLES', 'it=owner,staff=viewer'],
  ['TALLYTREE_OIDC_ROLES', '=admin'],
  ['TALLYTREE_OIDC_ROLES', 'it=viewer,it=admin'],
  ['TALLYTREE_OIDC_ROLES', '{"it":"admin"'],
  ['TALLYTREE_PASSWORDS', 'false'],
  ['TALLYTREE_URL', ''],
])('%s=%s is refused by name, and no secret is quoted', (name, value) => {
  expect(() => configWith({ [name]: value })).toThrow(new RegExp(`^${name} is (?![^]*hush)`));
});

test('single sign-on without sign-in, and passwords off without single sign-on, are refused', () => {
  expect(() => configWith({ TALLYTREE_URL: '', TALLYTREE_SECRET: '' })).toThrow('Set TALLYTREE_URL');
  const none = { TALLYTREE_OIDC_ISSUER: '', TALLYTREE_OIDC_CLIENT_ID: '', TALLYTREE_OIDC_CLIENT_SECRET: '' };
  expect(() => configWith({ ...none, TALLYTREE_PASSWORDS: 'off' })).toThrow('nobody could sign in');
});

test.each([
  ['Domain Admins = admin, /staff=viewer', { 'Domain Admins': 'admin', '/staff': 'viewer' }],
  ['{"cn=it,dc=example":"admin"}', { 'cn=it,dc=example': 'admin' }],
  ['', {}],
])('the map of roles may be written as %j', (map, roles) => {
  expect(Object.fromEntries(configWith({ TALLYTREE_OIDC_ROLES: map }).provider.roles)).toEqual(roles);
});
