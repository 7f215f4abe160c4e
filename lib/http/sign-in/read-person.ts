import type { OAuth2Tokens } from 'better-auth/oauth2';
import * as z from 'zod';
import { ROLES } from '../../base/roles';
import type { Person } from '../../service/accounts/admit';
import { log } from '../../service/log';
import { text } from '../../service/validate';
import type { Provider } from './provider-config';
import { type Claims, type Discovery, fetchUserInfo } from './provider-requests';
import { badToken } from './refusals';

// Checked before it is lowered, which would turn some letters of other scripts into Latin ones.
const address = z.email().max(254).toLowerCase();
const personName = text.trim().min(1).max(200);
const subject = text.min(1).max(255);

/** Entra ID has `xms_edov` in place of `email_verified`, and Cognito sends a text. */
function verifiedEmail(claims: Claims): string | undefined {
  const verified = claims.email_verified ?? claims.xms_edov;
  return verified === true || verified === 'true' ? address.safeParse(claims.email).data : undefined;
}

/** A claim by its whole name, as Auth0's are addresses with dots, or else by a path such as `realm_access.roles`. */
function claimAt(claims: Claims, name: string): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((within, key) => (within as Claims)?.[key], claims);
}

/** Says who the tokens stand for. better-auth has verified the ID token, if there is one. */
export async function readPerson(
  provider: Provider,
  discovery: Discovery,
  tokens: OAuth2Tokens,
): Promise<Person> {
  // Even with `requireIdTokenVerification`, better-auth lets an answer without an ID token pass.
  if (!tokens.idToken) throw badToken();
  const token: Claims = JSON.parse(Buffer.from(tokens.idToken.split('.')[1], 'base64url').toString());
  const sub = subject.safeParse(token.sub).data;
  // `azp` names the client that a token with several audiences was made for.
  if (!sub || (token.azp ?? provider.clientId) !== provider.clientId) throw badToken();

  // Many providers keep the ID token small, and tell the rest only when asked.
  const sources = [token];
  const lacksGroups = provider.roles.size > 0 && claimAt(token, provider.groupsClaim) === undefined;
  if (discovery.userinfo_endpoint && (lacksGroups || !verifiedEmail(token))) {
    const details = await fetchUserInfo(discovery.userinfo_endpoint, tokens.accessToken);
    if (details.sub !== sub) throw badToken();
    sources.push(details);
  }
  const first = <T>(read: (claims: Claims) => T): T | undefined =>
    sources.map(read).find((value) => value !== undefined);

  const claim = first((claims) => claimAt(claims, provider.groupsClaim));
  // Else an operator could not tell a provider that sends no groups from a map that misses them.
  if (claim === undefined && provider.roles.size > 0) log('noGroupsClaim', { claim: provider.groupsClaim });
  const groups = [claim ?? []].flat();
  return {
    issuer: provider.issuer,
    subject: sub,
    email: first(verifiedEmail),
    name: first((claims) => personName.safeParse(claims.name).data),
    role: ROLES.findLast((role) => groups.some((group) => provider.roles.get(String(group)) === role)),
  };
}
