import * as z from 'zod';
import { parseHosts } from '../../base/web/hosts';
import { readPictureHosts, writePictureHosts } from '../../store/settings/picture-hosts';
import { type Caller, read, write } from '../access';
import { text, validate } from '../validate';

export function pictureHosts(caller: Caller): Promise<string[]> {
  return read(caller, 'viewer', readPictureHosts);
}

const changeSchema = z.object({ action: z.enum(['set', 'add', 'remove']), hosts: text.max(10_000) });

/** `hosts` is a list of `HOST[:PORT]`, with commas between. */
export type HostsChange = z.infer<typeof changeSchema>;

export function changePictureHosts(caller: Caller, change: HostsChange): Promise<void> {
  return write(caller, 'admin', async (tx) => {
    const { action, hosts } = validate(changeSchema, change, 'list of hosts');
    const given = parseHosts(hosts, 'pictureHosts');
    const others =
      action === 'set' ? [] : (await readPictureHosts(tx)).filter((host) => !given.includes(host));
    await writePictureHosts(tx, action === 'remove' ? others : [...others, ...given]);
  });
}
