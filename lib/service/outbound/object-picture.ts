import { join } from 'node:path';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { pictureAddress } from '../../core/model/picture-address';
import { readCatalog } from '../../store/catalog';
import { configuredFolder } from '../../store/open-store';
import { readPictureHosts } from '../../store/settings/picture-hosts';
import { type Caller, read } from '../access';
import { storedObject } from '../browse/objects';
import { openPictures } from './pictures/open-pictures';
import type { Thumbnail } from './pictures/picture';
import type { PictureRequest, Pictures } from './pictures/pictures';

let pictures: Pictures | undefined;

/** The address comes from the store alone, and is fetched after its transaction has ended. */
export async function objectPicture(
  caller: Caller,
  id: string,
  request: Omit<PictureRequest, 'address' | 'hosts'>,
): Promise<Thumbnail> {
  const source = await read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    const address = pictureAddress((await storedObject(tx, catalog, id)).attributes, catalog.attributes);
    if (!address) throw new Refusal('noPicture', `The object ${quoted(id)} has no picture.`);
    return { address, hosts: await readPictureHosts(tx) };
  });
  pictures ??= openPictures(join(configuredFolder(), 'pictures'));
  return pictures.thumbnail({ ...source, ...request });
}
