import { type BetterAuthOptions, betterAuth } from 'better-auth';
import { Refusal } from '../base/refusal';
import type { Role } from '../base/roles';
import type { Actor } from '../service/access';
import type { Store } from '../store/store';
import { CLIENT_ADDRESS_HEADER, type SignIn } from './config';
import { CALLBACK_ROUTE, providerPlugin, START_ROUTE } from './sign-in/provider-plugin';
import { backToSignIn } from './sign-in/refusal-cookie';
import { RESCUE_ROUTE, rescuePlugin } from './sign-in/rescue-plugin';

export type Auth = {
  handler(request: Request): Promise<Response>;
  actorOf(headers: Headers): Promise<Actor | null>;
};

const PASSWORD_ROUTE = '/sign-in/email';

function createAuth(store: Store, { url, secret, passwords, provider }: SignIn): Auth {
  const options = {
    baseURL: url.origin,
    secret,
    database: { db: store.db, type: store.dialect.name },
    user: { additionalFields: { role: { type: 'string', required: true, input: false } } },
    // Server components can't set cookies, so a session lasts its week from the sign-in.
    session: { expiresIn: 7 * 24 * 3600, disableSessionRefresh: true },
    rateLimit: { enabled: false },
    advanced: { cookiePrefix: 'tallytree', ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] } },
    // So that a refusal, or the database's trouble, is told as on any other route.
    onAPIError: { throw: true },
    telemetry: { enabled: false },
    logger: { disabled: true },
  } satisfies BetterAuthOptions;

  const guesses = { window: 60, max: 10 };
  // A whole office may come from one address, and these routes have nothing to guess at.
  const visits = { window: 60, max: 100 };
  // Of better-auth's routes only these are served. Users are managed in `service/accounts/`.
  const limits = {
    [PASSWORD_ROUTE]: guesses,
    [RESCUE_ROUTE]: guesses,
    '/sign-out': visits,
    ...(provider && { [START_ROUTE]: visits, [CALLBACK_ROUTE]: visits }),
  };
  const auth = betterAuth({
    ...options,
    emailAndPassword: { enabled: passwords, disableSignUp: true },
    // In the database, so that several instances count together.
    rateLimit: { enabled: true, storage: 'database', customRules: limits },
    plugins: [rescuePlugin(store), ...(provider ? [providerPlugin({ store, provider, options })] : [])],
  });
  return {
    async handler(request) {
      const route = new URL(request.url).pathname.slice('/api/auth'.length);
      if (!Object.hasOwn(limits, route)) return new Response(null, { status: 404 });
      if (route === PASSWORD_ROUTE && !passwords)
        throw new Refusal('forbidden', 'Passwords are turned off. Reload the page, and use single sign-on.');
      const response = await auth.handler(request);
      // The provider sends the browser here, so a refusal has to be a page.
      if (response.status === 429 && route === CALLBACK_ROUTE)
        return backToSignIn('Too many attempts. Wait a minute, then try again.');
      return response;
    },
    async actorOf(headers) {
      const user = (await auth.api.getSession({ headers }))?.user;
      if (!user) return null;
      const name = user.name === user.email ? user.email : `${user.name} <${user.email}>`;
      return { id: user.id, name, role: user.role as Role };
    },
  };
}

const SHARED = Symbol.for('tallytree.auth');

export function sharedAuth(store: Store, signIn: SignIn): Auth {
  const holder = globalThis as { [SHARED]?: Auth };
  holder[SHARED] ??= createAuth(store, signIn);
  return holder[SHARED];
}
