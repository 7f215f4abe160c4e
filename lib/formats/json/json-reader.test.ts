import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CellCount } from '../cell-count';
import { rowsOf, sheetsOf, sourceOf } from '../test-support';
import { JsonParser } from './json-parser';

const linesOf = async (json: string): Promise<string[]> =>
  (await rowsOf(json)).map(([, ...cells]) => cells.join('|'));

it('takes the texts that JSON.parse takes, and no others', () => {
  const token = fc.constantFrom('[', ']', '{', '}', ',', ':', '"a"', '"a":', '1 ', 'null', '\n', '[]', '{}');
  const passes = (parse: () => unknown): boolean => {
    try {
      return parse() !== false;
    } catch {
      return false;
    }
  };
  const text = fc.oneof(
    fc.json(),
    fc.array(token, { maxLength: 7 }).map((tokens) => `[${tokens.join('')}]`),
  );
  fc.assert(
    fc.property(text, (json) => {
      const parser = new JsonParser(new CellCount());
      const ours = passes(() => {
        parser.push(json);
        return parser.end().length === 1;
      });
      expect(ours).toBe(passes(() => [JSON.parse(json)]));
    }),
    { numRuns: 3_000 },
  );
});

describe('the rows', () => {
  it.each([
    '[{"id":"A1","cost":5},null,{"cost":6,"id":"A2"}]',
    '{"id":"A1","cost":5}\r\n\r\n{"id":"A2","cost":6}\r\n',
    '{"ok":true,"data":{"errors":[],"items":[{"id":"A1","cost":5},{"id":"A2","cost":6}]}}',
    '[["id","cost"],["A1",5],["A2",6]]',
    '["id","cost"]\n["A1",5]\n["A2",6]',
    '{"columns":["id","cost"],"data":[["A1",5],["A2",6]]}',
    '{"id":["A1","A2"],"cost":[5,6]}',
    '{"id":{"0":"A1","1":"A2"},"cost":{"0":5,"1":6}}',
    '{"A1":{"cost":5},"A2":{"cost":6}}',
  ])('are found in %s', async (json) => {
    expect(await linesOf(json)).toEqual(['id|cost', 'A1|5', 'A2|6']);
  });

  it('have a column for each nested key, in the order of the file', async () => {
    const json =
      '[{"id":1,"2024":true,"org":null},{"id":2,"org":{"id":"C2"},"tags":[1,250],"__proto__":"x"}]';
    expect(await linesOf(json)).toEqual(['id|2024|org.id|tags|__proto__', '1|TRUE', '2||C2|1; 250|x']);
  });

  it('keep their own lines where each has one below the first, and are counted otherwise', async () => {
    const records = [{ id: 'A1' }, { id: 'A2' }];
    const [spread, tight] = [
      await sourceOf(JSON.stringify(records, null, 1)),
      await sourceOf(JSON.stringify(records)),
    ];
    expect(spread.sheets[0].table()).toMatchObject({ lines: [1, 2, 5], blanks: { count: 0 } });
    expect(tight.sheets[0].table().lines).toEqual([1, 2, 3]);
    expect([spread.notices, tight.notices]).toEqual([[], [expect.stringMatching(/first record is line 2/)]]);
  });

  it('of each list are a sheet, and what stands beside them is named', async () => {
    const json = '{"total":2,"teams":[{"id":"C2","staff":[{"id":"A1"}]}],"sites":[{"id":"S1"}]}';
    const { sheets, notices } = await sourceOf(json);
    expect(sheets.map(({ name, hidden }) => `${name} ${hidden}`)).toEqual([
      'teams false',
      'teams.staff true',
      'sites false',
    ]);
    expect((await sheetsOf(json))['teams.staff']).toEqual([
      [1, 'id', 'teams.id'],
      [2, 'A1', 'C2'],
    ]);
    expect(notices[0]).toMatch(/not read: "total"/);
  });

  it('are none in an empty answer', async () => {
    expect(await rowsOf('{"count":0,"results":[]}')).toEqual([]);
  });
});

it.each([
  ['12345678901234567890', '12345678901234567890'],
  ['9007199254740993', '9007199254740993'],
  ['0.1234567890123456789', '0.1234567890123456789'],
  ['1e400', '1e400'],
  ['1e-400', '1e-400'],
  ['9007199254740991', 9007199254740991],
  ['1.25e3', 1250],
  ['1.10', { value: 1.1, format: { decimals: 2, affix: '' } }],
])('the number %s loses no digit', async (text, cell) => {
  expect((await sourceOf(`[[${text}]]`)).sheets[0].table().cell(0, 0)).toEqual(cell);
});

describe('children', () => {
  it.each([
    [
      '{"id":1,"children":[{"id":2,"children":[{"id":3}]},{"id":4,"children":[]}]}',
      ['id|parent', '1', '2|1', '3|2', '4|1'],
    ],
    ['{"v":1,"kids":[{"code":"a","kids":[{"code":"b","kids":null}]}]}', ['code|parent', 'a', 'b|a']],
    ['[{"id":1,"children":[{"id":2,"parentId":1}]}]', ['id|parentId', '1', '2|1']],
    ['{"name":"a","children":[{"name":"b","size":5}]}', ['name|path|size', 'a|a', 'b|a > b|5']],
  ])('in %s are rows below their parent', async (json, rows) => {
    expect(await linesOf(json)).toEqual(rows);
  });

  it('may go as deep as a tree', async () => {
    const opening = Array.from({ length: 1_000 }, (_, at) => `{"id":${at},"children":[`).join('');
    expect((await linesOf(opening + ']}'.repeat(1_000))).at(-1)).toBe('999|998');
  });
});

it.each([
  ['[\n{"id":1},\n{"id":2', /Line 3 is cut short.*opens on line 3/],
  ['[\n{"id":1}\n{"id":2}]', /Line 3 lacks a comma/],
  ['{"id":1}\n{"id":NaN}', /Line 2 has a character/],
  ["[{'id': 1}]", /JSON is not valid. Line 1/],
  ['[\n{"id":1,"cost":5,"cost":6}]', /line 2.*two values for "cost"/],
  ['[{"id":1},"A2"]', /item 2.*no object/],
  ['[{"id":1,"children":[\n{"children":[{"id":3}]}]}]', /line 2.*no "id"/],
  ['[{"id":1,"children":[{"id":2,"parent":9}]}]', /two values for "parent"/],
  [`{"a":${'['.repeat(3_000)}`, /nested deeper/],
  [JSON.stringify(Array.from({ length: 1_001 }, (_, at) => ({ [at]: 1 }))), /1,000 columns/],
])('JSON is refused by its cause: %#', async (json, why) => {
  await expect(rowsOf(json)).rejects.toThrow(why);
});
