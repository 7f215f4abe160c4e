import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Refusal } from '../../base/refusal';
import { allow, type Caller } from '../access';
import { isEmpty, overview } from '../browse/tree';
import { packageFile } from '../home';
import { commitFile, previewFile } from './file/import-file';

/** Imports the made-up organisation, as two ordinary imports that can be undone. */
export async function loadSample(caller: Caller): Promise<void> {
  allow(caller.actor, 'importer');
  if (!isEmpty(await overview(caller))) {
    throw new Refusal('notEmpty', 'The sample data goes only into an empty store, and this one holds data.');
  }
  for (const kind of ['categories', 'objects'] as const) {
    const name = `${kind}.csv`;
    const blob = new Blob([await readFile(packageFile('public', 'samples', name), 'utf8')]);
    const previewed = await previewFile(caller, blob, { kind }, ({ message }) => message);
    await commitFile(caller, previewed, `sample ${name}`, randomUUID());
  }
}
