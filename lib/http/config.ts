import { isIP } from 'node:net';
import { Refusal } from '../base/refusal';

export type SignIn = { url: URL; secret: string };

const SECRET_LENGTH = 32;
export const SIGN_IN_HOW =
  'Set TALLYTREE_URL to the address that people open, such as https://tallytree.example.com, and TALLYTREE_SECRET ' +
  `to at least ${SECRET_LENGTH} random characters (openssl rand -hex 32).`;

/** Sign-in is on where the environment gives both settings. One without the other is a mistake, not "off". */
export function signInConfig(): SignIn | undefined {
  const { TALLYTREE_URL: address = '', TALLYTREE_SECRET: secret = '' } = process.env;
  if (address === '' && secret === '') return undefined;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname !== '/') {
    throw new Refusal(
      'config',
      `TALLYTREE_URL is not an http or https address without a path. ${SIGN_IN_HOW}`,
    );
  }
  if (secret.length < SECRET_LENGTH)
    throw new Refusal('config', `TALLYTREE_SECRET is missing or too short. ${SIGN_IN_HOW}`);
  return { url, secret };
}

/** Takes a host name or an address, with or without IPv6's brackets. */
export function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[|\]$/g, '').replace(/^::ffff:/, '');
  return bare === 'localhost' || bare === '::1' || (isIP(bare) === 4 && bare.startsWith('127.'));
}

/** Set by the server on every request, whatever the client sent under that name. */
export const CLIENT_ADDRESS_HEADER = 'x-tallytree-client';
