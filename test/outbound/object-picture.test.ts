import { existsSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { api } from '../support/http';
import { ANSWERS, PictureServer, plainPicture } from '../support/picture-server.mjs';
import { DATABASES, newInstance, newService } from '../support/stores';

const products = (addresses, header = 'Link') =>
  `SKU,Title,Type,Price,${header}\n${addresses.map((address, at) => `P-${at},Thing ${at},${at % 2 ? 'Lamps' : 'Chairs'},${at + 1}.50,"${address}"`).join('\n')}\n`;

describe.each(DATABASES)('on %s', (database) => {
  test("an object's picture is fetched only once its host is allowed, and only when it is asked for", async () => {
    const host = await PictureServer.start();
    onTestFinished(() => host.stop());
    const app = await newInstance(database);
    const first = host.serve('/a.jpg', await plainPicture());
    const sheet = products([
      `${first}, ${host.serve('/b.jpg', ANSWERS.status(500))}`,
      host.serve('/page.jpg', ANSWERS.page()),
      '',
      first,
    ]);
    await app.out('import', app.file('products.csv', sheet), '--yes');
    const { url } = await app.serve({ env: { TALLYTREE_PRIVATE_HOSTS: host.host } });
    const picture = (id, query = '', headers = {}) =>
      fetch(`${url}/api/v1/objects/${id}/picture${query}`, { headers });
    const failure = async (path) => {
      const { status, body } = await api(url, path);
      return [status, body.code, body.host];
    };

    expect(await failure('objects/P-0/picture')).toEqual([422, 'hostNotAllowed', host.host]);
    expect(await app.out('config')).toBe('idMatching=ignoreCase\n');
    expect(await app.out('config', 'pictureHosts', host.host)).toBe(`pictureHosts=${host.host}\n`);
    expect((await picture('P-0', '?fetch=never')).status).toBe(204);
    expect([host.paths, existsSync(join(app.dataDir, 'pictures'))]).toEqual([[], false]);

    for (const size of [64, 160, 640]) {
      const bytes = await (await picture('P-0', `?size=${size}`)).arrayBuffer();
      expect(await sharp(bytes).metadata()).toMatchObject({ format: 'webp', width: size, height: size / 2 });
    }
    const etag = (await picture('P-3', '?fetch=never')).headers.get('etag');
    expect((await picture('P-3', '', { 'if-none-match': etag })).status).toBe(304);
    expect(host.paths).toEqual(['/a.jpg']);

    expect(await failure('objects/P-1/picture')).toEqual([422, 'notAPicture', undefined]);
    expect(await failure('objects/P-2/picture')).toEqual([404, 'noPicture', undefined]);
    expect(await failure('objects/P-9/picture')).toEqual([404, 'notFound', undefined]);
    expect(await failure('objects/P-0/picture?size=65')).toEqual([400, 'badRequest', undefined]);
    expect(await failure(`objects/P-2/picture?url=${first}`)).toEqual([400, 'badRequest', undefined]);
    await app.out('config', 'pictureHosts', '');
    expect(await failure('picture?id=P-0')).toEqual([422, 'hostNotAllowed', host.host]);
    expect(await app.run(['config', 'pictureHosts', `${first}`])).toMatchObject({
      stderr: expect.stringContaining('is not a host'),
    });
    await app.out('check');
  });
});

describe('the column of pictures', () => {
  const addresses = (ending) => [0, 1, 2, 3].map((at) => `https://shop.test/${at}${ending}`);
  const pictureIn = async (sheet) =>
    (await (await newService('sqlite')).preview('auto', sheet)).file.reading.pinned.map.picture;
  const stored = async (service) =>
    (
      await service.caller.store.db.selectFrom('attributes').select('name').where('picture', '=', 1).execute()
    ).map(({ name }) => name);

  test('is found by its addresses or by its header, and is neither a page nor prose', async () => {
    expect(await pictureIn(products(addresses('.JPG?v=2')))).toBe('Link');
    expect(await pictureIn(products(addresses(''), 'Kuva'))).toBe('Kuva');
    expect(
      await pictureIn(
        products(
          addresses('').map((one) => `a.png (${one})`),
          'Photo',
        ),
      ),
    ).toBe('Photo');
    expect(await pictureIn(products(addresses('.html')))).toBeUndefined();
    expect(await pictureIn(products(addresses('.jpg').map((one) => `As seen at ${one}`)))).toBeUndefined();
    expect(await pictureIn(products(['a.jpg', 'b.jpg', 'c.jpg', 'd.jpg'], 'Image'))).toBeUndefined();
  });

  test('under a named kind is only what is mapped, and that is undone like any change', async () => {
    const service = await newService('sqlite');
    const sheet = `id,Link\nA,${addresses('.jpg')[0]}\n`;
    await service.import('objects', sheet, { attribute: ['Link'] });
    expect(await stored(service)).toEqual([]);
    const { receipt } = await service.import('objects', sheet, { map: ['picture=Link'] });
    expect(await stored(service)).toEqual(['Link']);
    expect((await service.import('objects', sheet, { map: ['picture=Link'] })).receipt).toBeUndefined();
    await service.undo(receipt.id);
    expect(await stored(service)).toEqual([]);
  });

  test('keeps the first picture of rows that are added up, next month too', async () => {
    const service = await newService('sqlite');
    const [one, two, three] = addresses('.jpg');
    await service.import('objects', `id,Link\nA,${one}\nA,${two}\n`, { map: ['picture=Link'], addUp: true });
    expect(await service.export('objects')).toContain(`A,,,${one}\n`);
    await service.import('objects', `id,Link\nA,${three}\nA,${two}\n`, { addUp: true });
    expect(await service.export('objects')).toContain(`A,,,${three}\n`);
  });

  test('that was made text by hand stays so when its sheet comes again', async () => {
    const service = await newService('sqlite');
    await service.import('auto', products(addresses('.jpg')));
    await service.edit({ action: 'showAsPicture', attribute: 'link', isPicture: false });
    await service.import('auto', products(addresses('.png')));
    expect(await stored(service)).toEqual([]);
  });
});
