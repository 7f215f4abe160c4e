import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { utils, write } from '@e965/xlsx';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fromUnits } from '../base/decimal';
import { figuresOf } from '../core/model/totals';
import type { Tree } from '../core/model/tree';
import type { KnownCategory } from '../core/rows/trees/category-finder';
import { read } from '../detect/test-support';
import type { Settings } from '../detect/types';
import { zipOf } from '../formats/test-support';
import { Helpers } from './helpers';
import { readTree } from './read-tree';
import { tallyObjects } from './tally-objects';
import type { StreamOptions } from './tally-stream';

const TREE = 'id,parent,name\n1,,Top\nC2,1,Laptops\nBüro,1,Office\na-long-category-id,,Long\n';
const folder = mkdtempSync(join(tmpdir(), 'tallytree-rollup-'));
const script = join(folder, 'thread.cjs');
let tree: Tree<KnownCategory>;

beforeAll(async () => {
  buildSync({
    entryPoints: [join(import.meta.dirname, 'tally-thread.ts')],
    bundle: true,
    platform: 'node',
    outfile: script,
  });
  tree = (await readTree(new Blob([TREE]), {})).tree as Tree<KnownCategory>;
});
afterAll(() => rmSync(folder, { recursive: true }));

async function* streamOf(content: string | Uint8Array) {
  yield Buffer.from(content);
}

/** Each category's own figures, and the problems as `line: message`. */
async function rollup(content: string | Uint8Array, settings: Settings = {}, streaming?: StreamOptions) {
  const { tallied, measures, decisions } = await tallyObjects(streamOf(content), tree, settings, streaming);
  const slots = measures.map((_, slot) => ({ slot }));
  return {
    ...tallied?.findings,
    own: tallied?.totals.map((totals) => figuresOf(totals, slots).join()),
    said: tallied?.findings.problems.first.map(({ line, message }) => `${line}: ${message}`),
    questions: decisions.questions,
  };
}

function onThreads(content: string, blockBytes: number) {
  const helpers = new Helpers(script, 2);
  return rollup(content, {}, { helpers, blockBytes }).finally(() => helpers.stop());
}

describe('the tree', () => {
  it('keeps the first of a repeated id, and leaves out orphans and cycles, each with its line', async () => {
    const text =
      '1, null, Top\n2, 1, First\n2, null, Again\n3, 9, Orphan\n4, 3, Below\n5, 6, A\n6, 5, B\n7, 7, Self\n';
    const { tree, problems } = await readTree(new Blob([text]), {});
    expect(tree?.nodes.map(({ name }) => name)).toEqual(['Top', 'First']);
    const causes = problems.first.map(
      ({ line, message }) => `${line} ${/repeated|orphan|cycle/.exec(message)}`,
    );
    expect(causes).toEqual(['3 repeated', '4 orphan', '5 orphan', '6 cycle', '7 cycle', '8 cycle']);
  });
});

describe('the objects', () => {
  const OWN = ['0,0', '2,1234.75', '1,-3', '0,0'];
  const PLAIN = 'id,category,cost\nA,C2,1234.5\nA,c2,0.25\nB,Büro,-3\n';
  const book = utils.book_new(
    utils.aoa_to_sheet([
      ['id', 'category', 'cost'],
      ['A', 'C2', 1234.5],
      ['A', 'C2', 0.25],
      ['B', 'Büro', -3],
    ]),
  );
  it.each<[string, string | Uint8Array]>([
    ['plain text, where every row counts', PLAIN],
    ['gzip', gzipSync(PLAIN)],
    ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
    ['a code page', Buffer.from(PLAIN, 'latin1')],
    ['a DOS code page', Buffer.from(PLAIN.replaceAll('ü', '\x81'), 'latin1')],
    ['a workbook', new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' }))],
    ['a ZIP file', zipOf({ 'costs.csv': PLAIN })],
    ['a web page', `<table><tr><td>${PLAIN.replaceAll(',', '<td>').replaceAll('\n', '<tr><td>')}</table>`],
    [
      'a gzip of JSON Lines',
      gzipSync(
        '{"category":"C2","cost":1234.5}\n{"category":"C2","cost":0.25}\n{"category":"Büro","cost":-3}',
      ),
    ],
    [
      'a report',
      'Costs in May\r\rsku;team;cost\r;;€\rA;"C2";1.234,5 €\r# x;C2;7\rA;C2;0,25\rB;Büro;(3)\rTotal;;1231,75',
    ],
    ['names, without ids', 'category name,cost\nLaptops,1234.5\nlaptops,0.25\nOffice,-3\n'],
    ['levels', 'id,category,subcategory,cost\nA,Top,Laptops,1234.5\nA,Top,Laptops,0.25\nB,Top,Office,-3\n'],
  ])('are read from %s', async (_, content) => {
    expect(await rollup(content)).toMatchObject({ own: OWN, said: [] });
  });

  it('show their encoding in a last cell that no line end follows', async () => {
    const bytes = Buffer.from('id,cost,category\nA,1,C2\nB,2,\xcc\xee\xf1\xea\xe2\xe0', 'latin1');
    expect((await rollup(bytes)).said).toEqual([expect.stringContaining('Москва')]);
  });

  it('have bad rows named by line, while the run goes on', async () => {
    const rows = [
      '1, 1, 1, 10',
      '1, 1, -1, 10',
      '1, 1, 0, 10',
      '1, 9, 1, 10',
      '1, 1, x, 10',
      '1, 1, 1',
      ', 1, 1, 1',
      '1, 1, 1, 1, 1',
      '1, 1, 0, 0',
    ];
    const { own, said } = await rollup(rows.join('\n'));
    expect(own?.[0]).toBe('2,1,10');
    const causes = [
      /^2: .*negative/,
      /^3: .*without files/,
      /^4: .*"9" is not found/,
      /^5: "x"/,
      /^6: .*3 cells/,
      /^7: .*blank/,
      /^8: .*5 cells/,
    ];
    expect(said).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  });

  it('are read by the rules of an import, in the head and past it', async () => {
    const odd = `B,C2,900,JPY\nC,NULL,7,EUR\n${'x'.repeat(600)},C2,5,EUR\nD\0,C2,5,EUR\n`;
    const text = `id,category,cost,currency\n${odd}${'A,C2,1,EUR\n'.repeat(6_000)}${odd}`;
    const { own, said, unassigned } = await rollup(text);
    expect([own?.[1], unassigned?.count]).toEqual(['6000,6000', 2]);
    const { rows } = await read(text, { kind: 'objects' });
    expect(said).toEqual([...rows.faults].map(([row, { message }]) => `${rows.lines[row]}: ${message}`));
    expect(said).toHaveLength(6);
  });

  it('add up exactly, past 2^53 and 2^63', async () => {
    const rows = `${'A,1,999999999999999.999999999\n'.repeat(20_000)}A,1,9223372036854775807\n`;
    const sum = 20_000n * 999999999999999999999999n + 9223372036854775807n * 10n ** 9n;
    expect((await rollup(`id,category,cost\n${rows}`)).own?.[0]).toBe(`20001,${fromUnits(sum)}`);
  });

  it('stop at a late number that the first rows do not settle', async () => {
    const text = `id;category;cost\n${'A;1;1\n'.repeat(6_000)}A;1;2,5\nA;1;1.250\n`;
    expect((await rollup(text)).ambiguous).toMatchObject({ line: 6_003 });
    expect((await rollup(text, { decimal: 'comma' })).own?.[0]).toBe('6002,7252.5');
  });

  it('need a column for the category, and a gzip that is whole', async () => {
    expect((await rollup('id,region,cost\nA,1,2\n')).questions[0].choices[0].flag).toBe(
      '--map category=region',
    );
    await expect(rollup(gzipSync(PLAIN).subarray(0, -9))).rejects.toThrow(/cut short/);
  });

  it('count no line within a cell as a row, where the cell is longer than a block', async () => {
    const cell = `"note\n${'B,,C2,9\n'.repeat(400)}end"`;
    const text = `id,name,category,cost\n${`${'A,,C2,1\n'.repeat(6_000)}A,${cell},Büro,0.0000000005\nA,,nope,1\n`.repeat(2)}`;
    expect(await onThreads(text, 1000)).toMatchObject({
      own: ['0,0', '12000,12000', '2,0.000000002', '0,0'],
      said: [expect.stringMatching(/^6404: /), expect.stringMatching(/^12807: /)],
      rounded: { count: 2, firstLine: 6002 },
    });
  });

  it('give the same on several threads, with true lines and capped problems', async () => {
    const stretch = `${'A,"Seat, black",C2,1.5\r\n'.repeat(300)}A,,nope,1\n\nA,"two\nB,,C2,9\nlines",Büro,2\n`;
    const text = `id,name,category,cost\n${stretch.repeat(150)}`;
    const threaded = await onThreads(text, 1000);
    expect(threaded).toEqual(await rollup(text, {}, { usesFastPath: false }));
    expect(threaded.own?.slice(1, 3)).toEqual(['45000,67500', '150,300']);
    expect(threaded.problems?.count).toBe(150);
    expect(threaded.problems?.first.map(({ line }) => line)).toEqual(
      Array.from({ length: 100 }, (_, at) => 302 + at * 305),
    );
    await expect(onThreads(`${text}A,"open,C2,1\n`, 1000)).rejects.toThrow(/line 45752/);
  });
});

it('counts no subtotal of a report twice, past its first rows either', async () => {
  const groups = Array.from({ length: 2_000 }, (_, at) => `a${at},A,C2,4\nb${at},B,C2,5\nSubtotal,,C2,9\n`);
  expect((await rollup(`id,name,category,cost\n${groups.join('')}`)).own).toContain('4000,18000');
});
