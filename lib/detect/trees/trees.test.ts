import { describe, expect, it } from 'vitest';
import { asCategories, CATEGORIES, read, rowTexts, storeOf } from '../test-support';

const tree = async (text: string) => rowTexts(await read(text, { kind: 'categories' }));
const WITH_IDS = ['1||Garden', '2|1|Tools', '3|2|Saws'];

describe('a tree with ids is read from', () => {
  it.each([
    ['parents', 'id,parent,name\n1,NULL,Garden\n2,1,Tools\n3,2,Saws\n'],
    ['the names of parents', 'id,name,parent name\n1,Garden,\n2,Tools,garden\n3,Saws,Tools\n'],
    ['names in a parent column', 'id,name,parent\n1,Garden,\n2,Tools,Garden\n3,Saws,Tools\n'],
    ['paths', 'id,path\n1,Garden\n2,Garden>Tools\n3,Garden > Tools > Saws\n'],
    ['slashes', 'id,path\n1,/Garden\n2,/Garden/Tools\n3,/Garden/Tools/Saws/\n'],
    ['paths of ids', 'id,name,path\n1,Garden,1\n2,Tools,1.2\n3,Saws,1.2.3\n'],
    ['paths that stop at the parent', 'id,name,path\n1,Garden,\n2,Tools,Garden\n3,Saws,Garden > Tools\n'],
    ['paths in a column of names', 'id,category\n1,Garden\n2,Garden > Tools\n3,Garden > Tools > Saws\n'],
    ['paths without a header', '1,Garden\n2,Garden > Tools\n3,Garden > Tools > Saws\n'],
    ['lines of id and path', '# version 2\n1 - Garden\n2 - Garden > Tools\n3 - Garden > Tools > Saws\n'],
    ['levels', 'id,L1,L2,L3\n1,Garden,,\n2,Garden,Tools,\n3,Garden,Tools,Saws\n'],
    ['an outline', 'id,level 1,level 2,level 3\n1,Garden,,\n2,,Tools,\n3,,,Saws\n'],
    ['levels without a header', '1;Garden;;\n2;Garden;Tools;\n3;Garden;Tools;Saws\n'],
    ['ragged levels', '1,Garden\n2,Garden,Tools\n3,Garden,Tools,Saws\n'],
  ])('%s', async (_, text) => {
    expect(await tree(text)).toEqual(WITH_IDS);
  });

  it('finds a parent in the store, and says where there is none', async () => {
    expect(await tree('id,path\nK1,Hardware > Laptops > Thin\nK2,Garden > Tools\n')).toEqual([
      'K1|C2|Thin',
      'K2|?categoryNotFound|Tools',
    ]);
  });

  it('leaves dotted ids with names alone, and offers to read them as paths', async () => {
    const text = 'id,name\n1,Garden\n1.1,Tools\n';
    const file = await read(text, { kind: 'categories' });
    expect(file.rows?.categories).toBeUndefined();
    const { settings } = file.reading.questions[0].choices[0];
    expect(rowTexts(await read(text, { kind: 'categories', ...settings }))).toEqual([
      '1||Garden',
      '1.1|1|Tools',
    ]);
  });
});

describe('a tree without ids', () => {
  it('gets the ancestors that it implies', async () => {
    const file = await read('path\nFood, Drink > Tea > Green\n');
    expect(rowTexts(file)).toEqual([
      'Food, Drink > Tea > Green|Food, Drink > Tea|Green',
      'Food, Drink||Food, Drink',
      'Food, Drink > Tea|Food, Drink|Tea',
    ]);
    expect(file.rows).toMatchObject({ implied: 2, lines: [2, 2, 2] });
  });

  it('takes the ids of stored categories', async () => {
    expect(await tree('Hardware > Laptops\nHardware > Cables\n')).toEqual([
      'C2|C1|Laptops',
      'Hardware > Cables|C1|Cables',
    ]);
  });

  it('gives the same ids when it is imported again', async () => {
    const text = 'category,subcategory\nGarden,Tools\nGarden,Seeds\n';
    const first = await read(text);
    const again = await read(text, {}, storeOf([], asCategories(first.rows as never)));
    expect(rowTexts(again)).toEqual(rowTexts(first).slice(0, 2));
  });

  it.each([
    ['A/V > TV\nA/V > Radio\n', ['TV', 'Radio', 'A/V']],
    ['path\nsrc/a.js\nsrc/b.js\n', ['a.js', 'b.js', 'src']],
    ['path\nC:\\docs\nC:\\pics\n', ['docs', 'pics', 'C:']],
    ['path\nSt. Louis\nOslo\n', ['St. Louis', 'Oslo']],
    ['Food, Drink\nFood, Drink > Tea\nFood, Drink > Milk\n', ['Food, Drink', 'Tea', 'Milk']],
  ])('keeps marks that are part of names: %j', async (text, names) => {
    expect((await read(text, { kind: 'categories' })).rows?.names).toEqual(names);
  });

  it('has a fault where a level is missing', async () => {
    expect(await tree('L1,L2,L3\nGarden,,Saws\n')).toEqual(['Garden >  > Saws|!missingLevel']);
  });
});

describe('another mark for a root', () => {
  it.each(['id,parent\n1,XX\n2,1\n', 'id,parent\n1,0\n2,1\n3,\n', 'id,parent\n1,-1\n2,1\n'])(
    'is offered for %j',
    async (text) => {
      const [offer] = (await read(text)).reading.questions;
      expect(offer).toMatchObject({ code: 'rootMarker', blocking: false });
      expect((await read(text, offer.choices[0].settings)).rows?.categories?.slice(0, 2)).toEqual(['', '1']);
    },
  );

  it.each(['id,parent\nK1,C1\n', 'id,parent\nK1,\nK2,GONE\n'])('is not offered for %j', async (text) => {
    expect((await read(text)).reading.questions).toEqual([]);
  });
});

describe('an assignment may name its category', () => {
  it.each([
    'object,category name\nA1,laptops\n',
    'object,category path\nA1,hardware/Laptops\n',
    'employee,department\nA1,Laptops\n',
    'object,category\nA1,Hardware > Laptops\n',
    'sku,category,subcategory\nA1,Hardware,Laptops\n',
  ])('%j', async (text) => {
    expect(rowTexts(await read(text, { kind: 'assignments' }))).toEqual(['A1|C2']);
  });

  it('but a name in a column of ids is only an offer', async () => {
    const text = 'object,category\nA1,Laptops\n';
    const file = await read(text);
    expect(rowTexts(file)).toEqual(['A1|Laptops']);
    expect(rowTexts(await read(text, file.reading.questions[0].choices[0].settings))).toEqual(['A1|C2']);
  });

  it('and a name that several share lists them', async () => {
    const hints = storeOf([], [...CATEGORIES, { id: 'C9', parent: 'Büro', name: 'Phones' }]);
    const { rows } = await read('object,category name\nA1,Phones\nA2,Office > Phones\n', {}, hints);
    expect(rows?.unresolved.get(0)).toMatchObject({
      candidates: ['C3', 'C9'],
      message: expect.stringMatching(/C3 \(in Hardware\) and C9/),
    });
    expect(rows?.categories).toEqual(['Phones', 'C9']);
  });
});
