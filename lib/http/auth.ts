import { betterAuth } from 'better-auth';
import type { Role } from '../base/roles';
import type { Actor } from '../service/access';
import type { Store } from '../store/store';
import { CLIENT_ADDRESS_HEADER, type SignIn } from './config';

export type Auth = {
  handler(request: Request): Promise<Response>;
  actorOf(headers: Headers): Promise<Actor | null>;
};

/** Of better-auth's routes only these are served. Users are managed by `service/accounts/users.ts`. */
const ROUTES = ['/api/auth/sign-in/email', '/api/auth/sign-out'];

function createAuth(store: Store, { url, secret }: SignIn): Auth {
  const auth = betterAuth({
    baseURL: url.origin,
    secret,
    database: { db: store.db, type: store.dialect.name },
    emailAndPassword: { enabled: true, disableSignUp: true },
    user: { additionalFields: { role: { type: 'string', required: true, input: false } } },
    // Server components can't set cookies, so a session lasts its week from the sign-in.
    session: { expiresIn: 7 * 24 * 3600, disableSessionRefresh: true },
    // In the database, so that several instances count together.
    rateLimit: {
      enabled: true,
      storage: 'database',
      customRules: { '/sign-in/email': { window: 60, max: 10 } },
    },
    advanced: { cookiePrefix: 'tallytree', ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] } },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
  return {
    handler: async (request) =>
      ROUTES.includes(new URL(request.url).pathname)
        ? auth.handler(request)
        : new Response(null, { status: 404 }),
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
