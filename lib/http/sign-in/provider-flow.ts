import { type BetterAuthOptions, betterAuth } from 'better-auth';
import { type GenericOAuthConfig, genericOAuth } from 'better-auth/plugins/generic-oauth';
import { within } from '../../base/within';
import { accountIdOf, admit } from '../../service/accounts/admit';
import { PROVIDER_ID } from '../../store/settings/accounts';
import type { Store } from '../../store/store';
import type { Provider } from './provider-config';
import {
  type Discovery,
  discover,
  discoveryUrl,
  exchangeCode,
  PROVIDER_DEADLINE_MS,
} from './provider-requests';
import { readPerson } from './read-person';
import { providerDown, refusalFor } from './refusals';

// Each step of a single sign-on has a better-auth of its own. `genericOAuth` runs discovery when it is made,
// with no deadline, and every call waits for that: in the one that checks sessions, a silent provider would
// stop everybody. This way the provider's new keys and addresses count at once, too.

/** `options` are those of the better-auth that checks sessions, so that it takes the ones made here. */
export type Flow = { store: Store; provider: Provider; options: BetterAuthOptions };

async function authFor({ provider, options }: Flow, discovery: Discovery, step: Partial<GenericOAuthConfig>) {
  // Some providers need the scope `groups`, and others refuse one that they don't know.
  const groups = discovery.scopes_supported?.includes('groups') ? ['groups'] : [];
  const config: GenericOAuthConfig = {
    providerId: PROVIDER_ID,
    discoveryUrl: discoveryUrl(provider),
    clientId: provider.clientId,
    scopes: [...new Set(['openid', ...(provider.scopes ?? ['email', 'profile', ...groups])])],
    pkce: true,
    requireIdTokenVerification: true,
    disableSignUp: true,
    ...step,
  };
  const auth = betterAuth({
    ...options,
    // The one that checks sessions has done this, and it reads the whole database's schema.
    advanced: { ...options.advanced, database: { validateSchema: false } },
    // `admit` alone makes and links users, and none of the provider's tokens is stored.
    account: {
      accountLinking: { enabled: false },
      updateAccountOnSignIn: false,
      storeStateStrategy: 'cookie',
    },
    plugins: [genericOAuth({ config: [config] })],
  });
  const context = await within(PROVIDER_DEADLINE_MS, auth.$context);
  if (!context?.socialProviders.length) throw providerDown('discovery failed');
  return auth;
}

/** Answers with the provider's `url` for the browser to go to. */
export async function startFlow(flow: Flow, request: Request): Promise<Response> {
  // The provider would otherwise sign the same account in again without asking.
  const prompt = new URL(request.url).searchParams.has('another') ? 'login' : undefined;
  const auth = await authFor(flow, await discover(flow.provider), { prompt });
  // Never the sender's own body, in which better-auth would take a ready ID token in place of the code flow.
  const body = { provider: PROVIDER_ID, callbackURL: '/', disableRedirect: true };
  return auth.api.signInSocial({ body, asResponse: true });
}

/** Takes the browser back from the provider, and signs it in or throws the reason not to. */
export async function finishFlow(flow: Flow, request: Request): Promise<Response> {
  const { store, provider } = flow;
  const discovery = await discover(provider);
  // better-auth would put a code of its own in place of the cause.
  let cause: unknown;
  const auth = await authFor(flow, discovery, {
    getToken: (grant) =>
      exchangeCode(provider, discovery, grant).catch((error: unknown) => {
        cause = error;
        throw error;
      }),
    async getUserInfo(tokens) {
      try {
        const person = await readPerson(provider, discovery, tokens);
        await admit(store, person, provider.contact);
        // better-auth wants an address, but finds the user by the link that `admit` has made.
        return { id: accountIdOf(person), email: 'unused', emailVerified: false };
      } catch (error) {
        cause = error;
        return null;
      }
    },
    accountSubject: ({ profile }) => String(profile.id),
  });
  const response = await auth.handler(request);
  const next = response.headers.get('location');
  if (next === '/') return response;
  throw cause ?? refusalFor(new URL(next ?? '', request.url).searchParams.get('error') ?? '');
}
