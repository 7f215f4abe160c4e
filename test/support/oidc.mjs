import { generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { freePort } from './instance.mjs';

export const CLIENT_SECRET = 'the secret: 100% for tests+only';

const newKey = () => generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;
const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
const decode = (part) => JSON.parse(Buffer.from(part, 'base64url'));

// The provider's own pages load a font from another host.
const LOGIN_PAGE = `<!doctype html><title>Acme</title><form method="post">
  <label>Account <input name="account"></label> <button>Log in</button> <button name="cancel">Cancel</button></form>`;

/** A real OpenID provider on 127.0.0.1, with one client: the Tallytree at `appUrl`. */
export class TestProvider {
  /** Each account's claims, by its subject. */
  accounts = {};
  /** The access and ID tokens that it has given out. */
  issued = [];
  /** Changes the token endpoint's answer. */
  spoil = undefined;
  /** While set, it takes connections and answers none. */
  silent = false;
  #key = newKey();
  #server = createServer();

  /** With `claimsInToken` the ID token has the groups and the address. Otherwise only the userinfo endpoint does. */
  static async start(appUrl, { claimsInToken = false } = {}) {
    const made = new TestProvider();
    made.issuer = `http://127.0.0.1:${await freePort()}`;
    made.env = {
      TALLYTREE_OIDC_ISSUER: made.issuer,
      TALLYTREE_OIDC_CLIENT_ID: 'tallytree',
      TALLYTREE_OIDC_CLIENT_SECRET: CLIENT_SECRET,
      TALLYTREE_OIDC_ROLES: 'it=admin, finance=importer, staff=viewer',
      TALLYTREE_OIDC_NAME: 'Acme',
    };
    const answer = made.#provider(appUrl, claimsInToken).callback();
    made.#server.on('request', (request, response) => made.silent || answer(request, response));
    await made.resume();
    return made;
  }

  #provider(appUrl, claimsInToken) {
    const provider = new Provider(this.issuer, {
      clients: [
        {
          client_id: 'tallytree',
          client_secret: CLIENT_SECRET,
          redirect_uris: [`${appUrl}/api/auth/callback/oidc`],
        },
      ],
      jwks: { keys: [this.#key.export({ format: 'jwk' })] },
      cookies: { keys: [randomUUID()] },
      pkce: { required: () => true },
      claims: {
        email: ['email', 'email_verified', 'xms_edov'],
        profile: ['name'],
        groups: ['groups', 'realm_access'],
      },
      conformIdTokenClaims: !claimsInToken,
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...this.accounts[sub] }) }),
    });
    provider.use(async (context, next) => {
      if (context.path.startsWith('/interaction/')) return this.#logIn(provider, context);
      await next();
      if (context.path !== '/token' || context.status !== 200) return;
      this.issued.push(context.body.access_token, context.body.id_token);
      Object.assign(context.body, this.spoil?.(context.body));
    });
    return provider;
  }

  async #logIn(provider, context) {
    context.body = LOGIN_PAGE;
    if (context.method === 'GET') return;
    const form = new URLSearchParams(Buffer.concat(await context.req.toArray()).toString());
    const accountId = form.get('account');
    const { params } = await provider.interactionDetails(context.req, context.res);
    const grant = new provider.Grant({ accountId, clientId: params.client_id });
    grant.addOIDCScope(params.scope);
    const result = form.has('cancel')
      ? { error: 'access_denied' }
      : { login: { accountId }, consent: { grantId: await grant.save() } };
    context.status = 303;
    context.redirect(await provider.interactionResult(context.req, context.res, result));
  }

  /** Adds or replaces the account `name`, with the verified address name@example.com. */
  add(name, groups, claims = {}) {
    this.accounts[name] = { email: `${name}@example.com`, email_verified: true, groups, ...claims };
  }

  /** For `spoil`: signs the ID token anew with other claims, or with a key that the provider does not publish. */
  resigned(claims, { foreignKey = false } = {}) {
    const key = foreignKey ? newKey() : this.#key;
    return ({ id_token: token }) => {
      const [header, payload] = token.split('.');
      const signed = `${header}.${encode({ ...decode(payload), ...claims })}`;
      return { id_token: `${signed}.${sign('sha256', Buffer.from(signed), key).toString('base64url')}` };
    };
  }

  async resume() {
    await once(this.#server.listen(new URL(this.issuer).port, '127.0.0.1'), 'listening');
  }

  async stop() {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
  }
}

/** The port and the sign-in settings for a server. By the name `localhost` it is another site than the provider. */
export async function teamSettings(host = '127.0.0.1') {
  const port = await freePort();
  const url = `http://${host}:${port}`;
  return {
    port,
    url,
    env: { TALLYTREE_URL: url, TALLYTREE_SECRET: 'a secret for tests only, and long enough' },
  };
}

/** Signs on as a browser would. Gives the session's `cookie`, or the `refusal` that the sign-in page would show. */
export async function signOn(url, account, { callbackAt = url } = {}) {
  const jar = new Map();
  const cookie = () => [...jar].map((pair) => pair.join('=')).join('; ');
  async function visit(address, init) {
    const response = await fetch(address, { ...init, redirect: 'manual', headers: { cookie: cookie() } });
    for (const line of response.headers.getSetCookie()) jar.set(.../^(.*?)=([^;]*)/.exec(line).slice(1));
    return response;
  }
  const started = await (await visit(`${url}/api/auth/sign-in/oidc`, { method: 'POST' })).json();
  if (!started.url) return { refusal: started.detail };
  let address = started.url;
  while (!address.startsWith(url)) {
    const logIn = address.includes('/interaction/') && { method: 'POST', body: `account=${account}` };
    address = new URL((await visit(address, logIn || {})).headers.get('location'), address).href;
  }
  await visit(address.replace(url, callbackAt));
  const refusal = jar.get('tallytree.refusal');
  return refusal ? { refusal: decodeURIComponent(refusal) } : { cookie: cookie() };
}
