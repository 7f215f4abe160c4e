import { authorizationCodeRequest, getOAuth2Tokens, type OAuth2Tokens } from 'better-auth/oauth2';
import * as z from 'zod';
import { type Provider, providerAddress } from './provider-config';
import { badState, errorCode, providerDown, providerFault } from './refusals';

// better-auth would make these requests with no deadline, and tell none of their failures from another.

export const PROVIDER_DEADLINE_MS = 10_000;

const discoverySchema = z.object({
  issuer: z.string(),
  authorization_endpoint: providerAddress,
  token_endpoint: providerAddress,
  jwks_uri: providerAddress,
  userinfo_endpoint: providerAddress.optional(),
  scopes_supported: z.array(z.string()).optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).optional(),
});
export type Discovery = z.infer<typeof discoverySchema>;

export type Claims = Record<string, unknown>;

/** `hint` names the setting to look at, if the provider answers but not as asked. */
async function ask(url: string, init: RequestInit, what: string, hint: string): Promise<Claims> {
  const signal = AbortSignal.timeout(PROVIDER_DEADLINE_MS);
  // A redirect could lead the secret or a token elsewhere.
  const response = await fetch(url, { ...init, signal, redirect: 'manual' }).catch(
    (error: Error & { cause?: NodeJS.ErrnoException }) => {
      throw providerDown(signal.aborted ? 'no answer' : (error.cause?.code ?? 'no connection'));
    },
  );
  const body = await response.json().catch(() => undefined);
  if (signal.aborted) throw providerDown('no answer');
  if (response.status >= 500 || response.status === 429) throw providerDown(`status ${response.status}`);
  if (response.ok && body instanceof Object) return body;
  // The code is used up or too old, which is no fault of the settings.
  if (body?.error === 'invalid_grant') throw badState();
  const answer = body?.error ? errorCode(body.error) : response.ok ? 'no JSON' : `status ${response.status}`;
  throw providerFault(`the provider did not give ${what} (${answer}), so check ${hint}`);
}

export function discoveryUrl({ issuer }: Provider): string {
  return `${issuer}/.well-known/openid-configuration`;
}

export async function discover(provider: Provider): Promise<Discovery> {
  const document = await ask(discoveryUrl(provider), {}, 'its discovery document', 'TALLYTREE_OIDC_ISSUER');
  const { data, error } = discoverySchema.safeParse(document);
  if (error) {
    const field = String(error.issues[0].path[0]);
    throw providerFault(
      `the provider's discovery document has no usable ${field}, and its addresses must be https`,
    );
  }
  // better-auth holds a token to the document's issuer, but not the document to ours.
  if (data.issuer.replace(/\/$/, '') !== provider.issuer)
    throw providerFault(
      `the provider calls itself ${data.issuer.slice(0, 200)}, which is not TALLYTREE_OIDC_ISSUER`,
    );
  return data;
}

export async function exchangeCode(
  { clientId, clientSecret }: Provider,
  discovery: Discovery,
  grant: { code: string; codeVerifier?: string; redirectURI: string },
): Promise<OAuth2Tokens> {
  const takesBasic = discovery.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
  const request = await authorizationCodeRequest({
    ...grant,
    options: { clientId, clientSecret },
    authentication: takesBasic ? 'basic' : 'post',
  });
  const hint = 'TALLYTREE_OIDC_CLIENT_ID and TALLYTREE_OIDC_CLIENT_SECRET';
  return getOAuth2Tokens(
    await ask(discovery.token_endpoint, { ...request, method: 'POST' }, 'a token', hint),
  );
}

export function fetchUserInfo(endpoint: string, accessToken?: string): Promise<Claims> {
  const headers = { authorization: `Bearer ${accessToken}` };
  return ask(endpoint, { headers }, "the user's details", 'TALLYTREE_OIDC_SCOPES');
}
