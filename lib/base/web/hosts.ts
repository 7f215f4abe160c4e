import { Refusal } from '../refusal';
import { quoted } from '../wording';
import { webAddress } from './addresses';

const ENTRY = /^(\[[\da-f:.]+\]|[\p{L}\p{M}\p{N}_.-]+)(?::(\d{1,5}))?$/iu;

const nameOf = (url: URL): string => url.hostname.replace(/\.$/, '');

/** An address's `host[:port]`, as a list of hosts would hold it: with the port only if it is not the usual one. */
export function hostOf(address: string | URL): string {
  const url = new URL(address);
  return url.port ? `${nameOf(url)}:${url.port}` : nameOf(url);
}

function parseHost(entry: string, setting: string): string {
  const [, name, port] = ENTRY.exec(entry) ?? [];
  const url = name ? webAddress(`http://${entry}`) : undefined;
  if (!url || !nameOf(url) || url.port === '0') {
    throw new Refusal(
      'badRequest',
      `${quoted(entry)} in ${setting} is not a host. Write each as HOST or HOST:PORT, such as images.example.com, with no https://, path or *.`,
    );
  }
  return port ? `${nameOf(url)}:${Number(port)}` : nameOf(url);
}

/** `HOST[:PORT],…` as a list, each host spelt as an address spells it. `setting` names the list in a refusal. */
export function parseHosts(text: string, setting: string): string[] {
  const entries = text.split(/[\s,]+/).filter(Boolean);
  return [...new Set(entries.map((entry) => parseHost(entry, setting)))];
}

/** A host without a port stands for port 80 by http and 443 by https. No host stands for those below it. */
export function isHostListed(hosts: readonly string[], address: string | URL): boolean {
  const url = new URL(address);
  const port = url.port || (url.protocol === 'https:' ? 443 : 80);
  return hosts.includes(hostOf(url)) || hosts.includes(`${nameOf(url)}:${port}`);
}
