import { Refusal } from '../base/refusal';
import { webAddress } from '../base/web/addresses';
import { type Provider, passwordsAreOn, providerConfig } from './sign-in/provider-config';

export type SignIn = { url: URL; secret: string; passwords: boolean; provider?: Provider };

const SECRET_LENGTH = 32;
export const SIGN_IN_HOW =
  'Set TALLYTREE_URL to the address that people open, such as https://tallytree.example.com, and TALLYTREE_SECRET ' +
  `to at least ${SECRET_LENGTH} random characters (openssl rand -hex 32).`;

/** Sign-in is on where the environment gives both settings. One without the other is a mistake, not "off". */
export function signInConfig(): SignIn | undefined {
  const { TALLYTREE_URL: address = '', TALLYTREE_SECRET: secret = '' } = process.env;
  const provider = providerConfig();
  const passwords = passwordsAreOn();
  if (!passwords && !provider) {
    throw new Refusal(
      'config',
      'With TALLYTREE_PASSWORDS=off nobody could sign in. Set TALLYTREE_OIDC_ISSUER for single sign-on, or leave passwords on.',
    );
  }
  if (address === '' && secret === '' && !provider) return undefined;
  const url = webAddress(address);
  if (url?.pathname !== '/') {
    throw new Refusal(
      'config',
      `TALLYTREE_URL is not an http or https address without a path. ${SIGN_IN_HOW}`,
    );
  }
  if (secret.length < SECRET_LENGTH)
    throw new Refusal('config', `TALLYTREE_SECRET is missing or too short. ${SIGN_IN_HOW}`);
  return { url, secret, passwords, provider };
}

/** What the pages may know of the settings. `provider` is its name. */
export function signInWays(): { passwords: boolean; provider?: string } | undefined {
  const signIn = signInConfig();
  return signIn && { passwords: signIn.passwords, provider: signIn.provider?.name };
}

/** Set by the server on every request, whatever the client sent under that name. */
export const CLIENT_ADDRESS_HEADER = 'x-tallytree-client';
