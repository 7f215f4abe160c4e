import type { Command } from 'commander';
import { Refusal } from '../../base/refusal';
import type { Caller } from '../../service/access';
import { readingBasics } from '../../service/imports/file/hints';
import { changePictureHosts, pictureHosts } from '../../service/upkeep/picture-hosts';
import { setIdMatching } from '../../service/upkeep/settings';
import { addCommand } from '../options';
import { printLines } from '../terminal';
import { withCaller } from '../with-caller';

type Setting = { read(caller: Caller): Promise<string>; write(caller: Caller, value: string): Promise<void> };

const SETTINGS: Record<string, Setting> = {
  idMatching: { read: async (caller) => (await readingBasics(caller)).idMatching, write: setIdMatching },
  pictureHosts: {
    read: async (caller) => (await pictureHosts(caller)).join(),
    write: (caller, hosts) => changePictureHosts(caller, { action: 'set', hosts }),
  },
};

async function config(setting?: string, given?: string): Promise<void> {
  const [name, value = given] = setting?.split('=') ?? [];
  if (name !== undefined && !Object.hasOwn(SETTINGS, name))
    throw new Refusal('usage', 'The settings are idMatching and pictureHosts.');
  if (name === 'idMatching' && value !== undefined && value !== 'exact' && value !== 'ignoreCase')
    throw new Refusal('usage', 'idMatching is ignoreCase or exact.');
  await withCaller(async (caller) => {
    if (value !== undefined) await SETTINGS[name].write(caller, value);
    for (const one of name ? [name] : Object.keys(SETTINGS)) {
      const stored = await SETTINGS[one].read(caller);
      if (stored !== '' || name) await printLines([`${one}=${stored}`]);
    }
  });
}

export function addConfig(program: Command): void {
  addCommand(
    program,
    'config',
    "show or change the store's settings",
    'tallytree config',
    'tallytree config idMatching exact',
    'tallytree config pictureHosts images.example.com,cdn.example.com',
  )
    .argument('[setting]', 'idMatching or pictureHosts')
    .argument('[value]', "ignoreCase, or exact to make letter case count in ids; the hosts, or '' for none")
    .action(config);
}
