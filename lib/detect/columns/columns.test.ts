import { describe, expect, it } from 'vitest';
import type { Kind } from '../../core/rows/rows';
import { read, rowTexts, storeOf } from '../test-support';
import type { Settings } from '../types';

async function meanings(text: string, settings: Settings = {}): Promise<string> {
  const { reading } = await read(text, settings);
  if (reading.questions.some(({ blocking }) => blocking)) return 'question';
  return reading.columns
    .map(({ fields, measure, level }) => fields.join('+') || measure || level || '-')
    .join();
}

describe('columns are matched by the names that people use', () => {
  it.each<[Kind, string, string]>([
    ['assignments', 'SKU,Cost Centre', 'object,category'],
    ['assignments', 'department,Employee ID,Employee Name', 'category,object,-'],
    ['assignments', 'userId,orgId', 'object,category'],
    ['assignments', '#object_id,category_id', 'object,category'],
    ['assignments', 'Item #,Category Name,Category Code', 'object,-,category'],
    ['assignments', 'Asset Tag,Old Department,New Department', 'object,-,category'],
    ['assignments', 'Personalnummer,Kostenstelle', 'object,category'],
    ['assignments', 'ID de produit,Catégorie', 'object,category'],
    ['assignments', 'sku,category,subcategory', 'object,1,2'],
    ['assignments', 'sku,category,department', 'question'],
    ['assignments', 'id,sku,category', 'question'],
    ['assignments', 'sku,old category', 'question'],
    ['categories', 'orgId,parentOrgId,orgName', 'id,parent,name'],
    ['categories', 'ProductCategoryID,ParentProductCategoryID,Name,rowguid', 'id,parent,name,-'],
    ['categories', 'Label,Reports To,Code', 'name,parent,id'],
    ['categories', 'Department,Dept ID,Parent Dept ID,Parent Dept Name', 'name,id,parent,-'],
    ['categories', 'id,name,parent_id,manager', 'id,name,parent,-'],
    ['categories', 'id,name,parent,manager id', 'id,name,parent,-'],
    ['categories', 'Account Number,Account Name,Parent Account', 'id,name,parent'],
    ['categories', 'name,parent', 'name+id,parent'],
    ['categories', 'code,parent,name en,name de', 'id,parent,name,-'],
    ['categories', 'child,parent', 'id,parent'],
    ['categories', 'code,parent,label-en_US,label-de_DE', 'id,parent,name,-'],
    ['categories', 'id,Level 2,Level 1', 'id,2,1'],
    ['categories', 'Main Category,Sub Category,Sub-sub-category', '1,2,3'],
    ['categories', 'division,department,team', 'question'],
    ['objects', 'Product,SKU,Product Category,Description', 'name,id,category,-'],
    ['objects', 'id,name,category,code,customer id', 'id,name,category,-,-'],
    ['objects', 'id,first name,last name,category name', 'id,-,-,categoryName'],
    ['objects', 'name,category', 'question'],
  ])('%s: %s', async (kind, header, expected) => {
    const row = header.split(',').map((_, column) => `x${column}`);
    expect(await meanings(`${header}\n${row.join()}\n`, { kind })).toBe(expected);
  });

  it('asks with a flag for each candidate, and takes the answer', async () => {
    const text = 'sku,Cost Centre,team\nA1,C2,C3\n';
    const [question] = (await read(text, { kind: 'assignments' })).reading.questions;
    expect(question.choices.map(({ flag }) => flag)).toEqual([
      "--map 'category=Cost Centre'",
      '--map category=team',
    ]);
    expect(rowTexts(await read(text, { kind: 'assignments', ...question.choices[1].settings }))).toEqual([
      'A1|C3',
    ]);
  });

  it('takes a column by header in any case or by number, and lists them for an unknown one', async () => {
    const text = 'a,b,c\nC2,x,A1\n';
    expect(rowTexts(await read(text, { kind: 'assignments', map: { object: '3', category: 'A' } }))).toEqual([
      'A1|C2',
    ]);
    await expect(read('id,name\nB1,x\n', { map: { name: 'label' } })).rejects.toThrow(
      /"label".*"id" and "name"/,
    );
    expect(await meanings('id,name\nB1,x\n', { kind: 'objects', map: { name: null } })).toBe('id,-');
  });

  it('finds columns with unknown names by the ids that are stored', async () => {
    const file = await read('wohin,wer\nC2,A1\nC3,A2\n', { kind: 'assignments' });
    expect(rowTexts(file)).toEqual(['A1|C2', 'A2|C3']);
  });
});

describe('measures', () => {
  it.each([
    ['headcount,Number of employees,2024,Cost per year,paid,overtime,units sold,orders,Sales YTD,Q1', true],
    [
      'year,Fiscal Year,zip,postal_code,phonecode,supplierId,wikidataid,Invoice No,latitude,#,created_at,EAN',
      false,
    ],
  ])('%s: %s', async (names, areMeasures) => {
    const numbers = names.split(',').map(() => 12);
    const { rows } = await read(`id,${names}\nB1,${numbers}\n`, { kind: 'objects' });
    expect(rows?.measures.map(({ name }) => name).join()).toBe(areMeasures ? names : '');
  });

  it('are not dates, codes with leading zeros or flat numbers', async () => {
    const { rows } = await read(
      'id,a,b,c,d\nB1,01.02.2024,08123,12A,2024-01-02\nB2,03.02.2024,12345,14B,2024-01-03\n',
    );
    expect(rows?.measures).toEqual([]);
  });

  it('include a stored measure, whatever it is called or holds', async () => {
    const { rows } = await read('id,YEAR,team\nB1,2024,\n', {}, storeOf([], [], ['year', 'team']));
    expect(rows?.measures.map(({ values }) => values)).toEqual([['2024'], ['']]);
  });

  it('are files and bytes without a header', async () => {
    expect(await meanings('1, 1, 10, 200\n')).toBe('id,category,files,bytes');
    expect(await meanings('1, 1, 10, 200\n', { measures: ['4'] })).toBe('id,category,-,bytes');
  });

  it('are limited to 32, and may not share a name', async () => {
    const names = Array.from({ length: 33 }, (_, at) => `m${at}`);
    await expect(read(`id,name,${names}\nB1,x,${names.map(() => 1)}\n`)).rejects.toThrow(/32 measures/);
    expect(await meanings('id,cost,Cost\nB1,1,2\n')).toBe('question');
  });
});

describe('a headerless file whose columns look swapped gets an offer', () => {
  it.each<[Kind, string, string[]]>([
    ['assignments', 'C2,A1\nC3,A2\n', ['A1|C2', 'A2|C3']],
    ['categories', ',K1,Top\nK1,K2,Two\nK1,K3,Three\n', ['K1||Top', 'K2|K1|Two', 'K3|K1|Three']],
    ['categories', 'K1,Top,\nK2,Two,K1\n', ['K1||Top', 'K2|K1|Two']],
    ['objects', 'B1,One,C2,4\nB2,Two,C2,5\nB3,Six,C3,6\n', ['B1|C2|One|4', 'B2|C2|Two|5', 'B3|C3|Six|6']],
  ])('%s: %j', async (kind, text, rows) => {
    const [offer] = (await read(text, { kind })).reading.questions;
    expect(offer).toMatchObject({ code: 'swappedColumns', blocking: false });
    const swapped = await read(text, { kind, ...offer.choices[0].settings });
    expect(rowTexts(swapped)).toEqual(rows);
    expect(swapped.reading.questions).toEqual([]);
  });
});

describe('the kind of file is detected', () => {
  it.each<[string, Kind]>([
    ['employee id,department\nX1,K1\n', 'assignments'],
    ['A1,C2\n', 'assignments'],
    ['sku,name,category\nB1,One,C2\n', 'objects'],
    ['sku,category,price\nB1,C2,4\n', 'objects'],
    ['employee id,name,department,manager id\nB1,Ann,C2,B2\n', 'objects'],
    ['1, 1, 10, 200\n', 'objects'],
    ['code,reports to,label\nK1,,Top\n', 'categories'],
    ['category id,category name\nK1,Top\n', 'categories'],
    ['1, null, Foo\n2, 1, Bar\n', 'categories'],
    ['K1,\nK2,K1\n', 'categories'],
    ['Garden\nGarden > Tools\n', 'categories'],
    ['level 1,level 2\nGarden,Tools\n', 'categories'],
  ])('%j is %s', async (text, kind) => {
    expect((await read(text)).reading.kind).toBe(kind);
  });
});
