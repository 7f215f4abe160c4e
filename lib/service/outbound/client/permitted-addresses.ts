import type { LookupAddress } from 'node:dns';
import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { hostOf, isHostListed } from '../../../base/web/hosts';
import { OutboundFailure } from '../failure';

// request-filtering-agent rests on the same ranges, but it excepts a private address on all its ports or on none.

export type AddressRules = {
  /** The hosts that need not be public, from `parseHosts`. */
  privateHosts: readonly string[];
  resolve: (name: string) => Promise<LookupAddress[]>;
};

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');

export function isPublic(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.parse(address);
  if (parsed instanceof ipaddr.IPv4) return parsed.range() === 'unicast';
  // A network without IPv4 reaches every IPv4 host under this prefix.
  if (parsed.match(NAT64)) return isPublic(parsed.toByteArray().slice(12).join('.'));
  return parsed.match(GLOBAL_IPV6) && parsed.range() === 'unicast';
}

/** The IP address that stands in `url` in place of a name, if one does. */
export function literalAddress(url: URL): LookupAddress | undefined {
  const address = url.hostname.replace(/^\[|\]$/g, '');
  const family = isIP(address);
  return family ? { address, family } : undefined;
}

function isAddressListed(hosts: readonly string[], url: URL, { address, family }: LookupAddress): boolean {
  const direct = new URL(url);
  // The setter passes over what it can't read, which leaves the name to be judged.
  direct.hostname = family === 6 ? `[${address}]` : address;
  return isHostListed(hosts, direct);
}

/** The IP addresses of `url` that may be connected to: the public ones, and those listed by name or by number. */
export async function permittedAddresses(url: URL, rules: AddressRules): Promise<LookupAddress[]> {
  const host = hostOf(url);
  const literal = literalAddress(url);
  const found = literal ? [literal] : await rules.resolve(url.hostname).catch(() => []);
  if (found.length === 0) throw new OutboundFailure('unknownHost', { host });
  if (isHostListed(rules.privateHosts, url)) return found;
  const permitted = found.filter(
    (one) => isPublic(one.address) || isAddressListed(rules.privateHosts, url, one),
  );
  if (permitted.length === 0) throw new OutboundFailure('privateAddress', { host });
  return permitted;
}
