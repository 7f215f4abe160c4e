import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rowsOf, sourceOf } from '../test-support';

const STYLES = `<Styles><Style ss:ID="code"><NumberFormat ss:Format="0000"/></Style>
<Style ss:ID="plain"><NumberFormat ss:Format="Standard"/></Style>
<Style ss:ID="in" ss:Parent="code"><Alignment ss:Indent="2"/></Style></Styles>`;
const book = (rows: string, more = ''): string =>
  `<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">${STYLES}
<Worksheet ss:Name="One"><Table>${rows}</Table></Worksheet>${more}</Workbook>`;
const cell = (text: string, attributes = '', type = 'String'): string =>
  `<Cell ${attributes}><Data ss:Type="${type}">${text}</Data></Cell>`;

it('reads what the same sheet gives as xlsx', async () => {
  const value = fc.oneof(
    fc.stringMatching(/^[a-zé<&"][a-z ]{0,5}$/),
    fc.integer().map((n) => n / 100),
    fc.boolean(),
    fc.constant(null),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(value, { minLength: 1 }), { minLength: 1 }), async (rows) => {
      const saved = (bookType: 'xlml' | 'xlsx') =>
        rowsOf(write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer', bookType }));
      expect(await saved('xlml')).toEqual(await saved('xlsx'));
    }),
    { numRuns: 30 },
  );
});

it.each([
  [cell('12345678901234567890', '', 'Number'), '12345678901234567890'],
  [cell('71', 'ss:StyleID="in"', 'Number'), '0071'],
  [cell('1234.5', 'ss:StyleID="plain"', 'Number'), '1234.5'],
  [cell('2024-05-01T00:00:00.000', '', 'DateTime'), '2024-05-01'],
  [cell('2024-05-01T08:30:00.000', '', 'DateTime'), '2024-05-01 08:30:00'],
  [cell('<B>a</B>&#10;b'), 'a\nb'],
  ['<Cell ss:Formula="=RC[1]"/>', '=RC[1]'],
  ['<Cell><Data ss:Type="String">a</Data><Comment><ss:Data>note</ss:Data></Comment></Cell>', 'a'],
])('reads %s', async (given, text) => {
  expect(await rowsOf(book(`<Row>${given}</Row>`))).toEqual([[1, text]]);
});

it('places rows and cells by their indexes and merges', async () => {
  const rows = `<Column ss:Index="5" ss:StyleID="code"/><Row ss:Index="2" ss:Span="1"/>
<Row>${cell('C2', 'ss:MergeDown="1"')}${cell('a', 'ss:MergeAcross="1"')}${cell('b')}</Row>
<!-- <Row>${cell('no')}</Row> --><Row>${cell('c', 'ss:Index="2"')}${cell('7', 'ss:Index="5"', 'Number')}</Row>`;
  expect(await rowsOf(book(rows))).toEqual([
    [4, 'C2', 'a', '', 'b'],
    [5, 'C2', 'c', '', '', '0007'],
  ]);
});

it('keeps indents, and knows a hidden sheet', async () => {
  const hidden =
    '<Worksheet ss:Name="Two"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>';
  const { sheets } = await sourceOf(book(`<Row>${cell(' a', 'ss:StyleID="in"')}</Row>`, hidden));
  expect(sheets).toMatchObject([
    { name: 'One', hidden: false },
    { name: 'Two', hidden: true },
  ]);
  expect(sheets[0].table().indent(0, 0)).toBe(5);
});

it.each([
  [book(`<Row>${cell('a')}</Row>`).slice(0, -20), /cut short/],
  [book(`<Row>${cell('a')}${cell('b', 'ss:Index="1"')}</Row>`), /line 5.*index 1 leads back/],
  [book('<Row><Row/></Row>'), /Row is out of place/],
  [book(cell('a')), /Cell is out of place/],
  [book(`<Row>${cell('a', 'ss:Index="1001"')}</Row>`), /1,000 columns/],
  [book(`<Row>${cell('&e;')}</Row>`).replace('\n', '<!DOCTYPE a [<!ENTITY e "x">]>'), /defines an entity/],
])('is refused by its cause: %#', async (xml, why) => {
  await expect(rowsOf(xml)).rejects.toThrow(why);
});
