import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { Refusal } from '../base/refusal';
import { SIGN_IN_HOW, type SignIn } from './config';
import { isLoopback } from './sign-in/loopback';

function hostnameOf(host: string): string {
  return URL.canParse(`http://${host}`) ? new URL(`http://${host}`).hostname : '';
}

function listIn(request: IncomingMessage, header: string): string[] {
  return String(request.headers[header] ?? '')
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Without sign-in every request acts as the machine's owner, so it must come from this machine, for this machine. */
function refuseStrangers(request: IncomingMessage): void {
  const { headers } = request;
  const forwarded = [...(headers.forwarded ?? '').matchAll(/\b(?:for|host)="?([^;,"]*)/gi)].map(
    (match) => match[1],
  );
  const named = [
    // A foreign name that resolves to this machine is how a web page would reach in.
    headers.host ?? '',
    ...forwarded,
    ...['x-forwarded-for', 'x-forwarded-host', 'x-real-ip'].flatMap((header) => listIn(request, header)),
  ];
  if (named.every((host) => isLoopback(host) || isLoopback(hostnameOf(host)))) return;
  throw new Refusal(
    'forbidden',
    `Without sign-in, Tallytree answers only on its own machine, and not through a proxy. ${SIGN_IN_HOW}`,
  );
}

/** Refuses a request from, or on behalf of, another site. Returns the origin that it is served as. */
export function guardOrigin(request: IncomingMessage, signIn: SignIn | undefined): URL {
  if (!signIn) refuseStrangers(request);
  const own = signIn?.url ?? new URL(`http://${request.headers.host}`);
  const { origin } = request.headers;
  if (origin !== undefined && origin !== own.origin) {
    throw new Refusal('forbidden', `The request came from another site. Open Tallytree at ${own.origin}.`);
  }
  return own;
}

/** The address that sign-in attempts are counted by. Only a trusted proxy's word is taken for it. */
export function clientAddress(request: IncomingMessage): string {
  const peer = request.socket.remoteAddress ?? '';
  const told = listIn(request, 'x-forwarded-for').at(-1) ?? '';
  const trusted = isLoopback(peer) || process.env.TALLYTREE_TRUST_PROXY === '1';
  return trusted && isIP(told) ? told : peer;
}
