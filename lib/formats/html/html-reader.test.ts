import { describe, expect, it } from 'vitest';
import { rowsOf, sheetsOf, sourceOf } from '../test-support';

const table = (...rows: string[]): string =>
  `<table>${rows.map((row) => `<tr>${row}</tr>`).join('\n')}</table>`;
const firstTable = async (html: string) => (await sourceOf(html)).sheets[0].table();
const DATA = table('<th>id<th>cost', '<td>A1<td>5');
const DATA_ROWS = [
  [1, 'id', 'cost'],
  [2, 'A1', '5'],
];

describe('a cell', () => {
  it.each([
    [' a \n <b>b</b>c&nbsp;&amp; &eacute;&#x20AC; ', 'a bc & é€'],
    ['a<br>b <br/> c<p>d</p>e', 'a\nb\nc\nd\ne'],
    ['a<!-- <td>b --><script>"<td>"</script><style>b{}</style>', 'a'],
    ['<script src="x.js"/>a', 'a'],
    ['12<sup>1</sup>', '12^1'],
    ['<select><option>a<option selected>b<option>c</select>', 'b'],
    ['<input value="7"><input type=hidden value=8>', '7'],
    ['<html><body>a</body></html>', 'a'],
    [table('<td>a<td>b'), 'a b'],
    [table('<td>a', '<td>b'), 'a\nb'],
  ])('%j is %j', async (inner, text) => {
    expect(await rowsOf(table(`<td>x<td>${inner}<td>y`))).toEqual([[1, 'x', text, 'y']]);
  });

  it.each([
    ['x:num="1234.567"', '1.234,57', { value: 1234.567, format: { decimals: 2, affix: '' } }],
    ['x:num="-5"', '(€5)', { value: -5, format: { decimals: 0, affix: '€' } }],
    ['x:num="-100"', '100 Cr', -100],
    ['x:num="0.15"', '15%', 0.15],
    ['x:num="123456789012"', '1.23457E+11', 123456789012],
    ['x:num="7"', '####', 7],
    ['x:num', '1.25', 1.25],
    ['sdval="1250"', '1,250', 1250],
    ['x:num="71"', '0071', '0071'],
    ['x:num="45413"', '01.05.2024', '01.05.2024'],
    ['x:num="45413"', 'May-24', 'May-24'],
    ['x:num', '12345678901234567890', '12345678901234567890'],
  ])('with %s that shows %s', async (attribute, shown, cell) => {
    expect((await firstTable(table(`<td ${attribute}>${shown}`))).cell(0, 0)).toEqual(cell);
  });

  it('is set in by no-break spaces and styles, but not by the spaces of the markup', async () => {
    const rows = [
      '<td>\n    a',
      '<td>\n &nbsp;&nbsp;&nbsp;b',
      '<td style="padding-left:16px">c',
      '<td><div style="margin-left:2em">d</div>',
      '<td class=xl65>e',
    ];
    const read = await firstTable(`<style>.xl65\n{mso-char-indent-count:3}</style>${table(...rows)}`);
    expect(rows.map((_, row) => read.indent(row, 0))).toEqual([0, 3, 4, 8, 6]);
  });

  it('that is merged keeps the others in their columns; a text is repeated down, and a number is not', async () => {
    const html = table('<td rowspan=2>C2<td colspan=2>a<td rowspan=2>€9.50<td>b', '<td>c<td>d<td>e', '<td>f');
    expect(await rowsOf(html)).toEqual([
      [1, 'C2', 'a', '', '€9.50', 'b'],
      [2, 'C2', 'c', 'd', '', 'e'],
      [3, 'f'],
    ]);
    expect((await sourceOf(html)).notices.join()).toMatch(/number that is merged.*line 1/);
  });
});

describe('a page', () => {
  it('may leave out end tags, and put its footer first', async () => {
    const html =
      '<TABLE><THEAD><TR><TH rowspan=5>id<TFOOT><TR><TD>Total<TBODY><TR><TD>A1<TR><TR><TD>A2</TABLE>';
    expect(await rowsOf(html)).toEqual([
      [1, 'id'],
      [2, 'A1'],
      [4, 'A2'],
      [5, 'Total'],
    ]);
  });

  it('gives up a table from within its layout', async () => {
    const html = table('<td>Report', `<td>${table(`<td>Menu<td>${DATA}`)}`);
    expect((await sheetsOf(html))['Table 1']).toEqual(DATA_ROWS);
  });

  it('may give each row a table of its own, or the header', async () => {
    const [header, row] = [table('<td>id<td>cost'), table('<td>A1<td>5')];
    expect(await rowsOf(table(`<td>${header}`, `<td>${row}`))).toEqual(DATA_ROWS);
    expect(await sheetsOf(header.replaceAll('td', 'th') + row)).toEqual({ 'Table 1': DATA_ROWS });
  });

  it('names its tables by their captions, and offers those with one header together', async () => {
    const sheets = await sheetsOf(
      DATA.replace('<tr>', '<caption> North </caption><tr>') + DATA.replace('A1', 'A2'),
    );
    expect(Object.keys(sheets)).toEqual(['All tables like North', 'North', 'Table 2']);
    expect(sheets['All tables like North']).toEqual([...DATA_ROWS, [3, 'A2', '5']]);
  });

  it('is refused where it stops within a row, and doubted where it stops after one', async () => {
    await expect(rowsOf('<table><tr><td>A1<td>1234<tr><td>A2<td>12')).rejects.toThrow(
      /cut short.*after line 1/,
    );
    expect((await sourceOf('<table><tr><td>A1</tr>')).notices.join()).toMatch(/may be cut short/);
    expect((await sourceOf('<table><tr><td>A1</body>')).notices).toEqual([]);
  });

  it.each([
    [table('<td colspan=1000>a<td>b'), /Line 1.*1,000 columns/],
    [table(`<td>${'x'.repeat(1_000_001)}`), /line 1.*1 MB/],
    ['<table><tr><td>'.repeat(3_000), /nested deeper/],
    [DATA.repeat(1_001), /1,000 sheets or tables/],
    [`<table>${'<tr><td colspan=999>'.repeat(60_000)}`, /50,000,000 cells/],
    [
      '<html><!--<x:ExcelWorksheet><x:Name>A</x:Name><x:WorksheetSource HRef="a/b.htm"/>-->',
      /in other files/,
    ],
  ])('is refused by its cause: %#', async (html, why) => {
    await expect(rowsOf(html)).rejects.toThrow(why);
  });
});

describe('MHTML', () => {
  const part = (name: string, headers: string, body: string): string =>
    `--=_a.b\r\nContent-Location: file:///C:/book/${name}\r\n${headers}\r\n\r\n${body}\r\n`;
  const listed = (name: string, file: string): string =>
    `<x:ExcelWorksheet><x:Name>${name}</x:Name><x:WorksheetSource HRef="book/${file}"/>`;
  const HTML = 'Content-Type: text/html; charset="windows-1253"';
  const file = [
    'From: <Saved>\r\nMIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\tboundary="=_a.b"\r\n\r\n',
    part('book.htm', HTML, `<!--${listed('R&amp;D', '1.htm')}${listed('Two', '2.htm')}-->`),
    part(
      '1.htm',
      `Content-Transfer-Encoding: quoted-printable\r\n${HTML}`,
      table('<td colspan=3D2>=E1<td>12=\r\n34'),
    ),
    part('2.htm', `${HTML}\r\nContent-Transfer-Encoding: BASE64`, btoa(DATA).replace(/.{20}/g, '$&\r\n')),
    part('tabstrip.htm', HTML, table('<td>R&amp;D<td>Two')),
    part('logo.png', 'Content-Type: image/png', table('<td>x')),
    '--=_a.b--\r\n',
  ].join('');

  it('gives the sheets of its pages, by their names', async () => {
    expect(await sheetsOf(file)).toEqual({ 'R&D': [[1, 'α', '', '1234']], Two: DATA_ROWS });
  });

  it('is refused where it is cut short or its base64 is damaged', async () => {
    await expect(rowsOf(file.slice(0, file.indexOf('2.htm\r\n')))).rejects.toThrow(/cut short/);
    await expect(rowsOf(file.replace('PHRh', 'P!Rh'))).rejects.toThrow(/base64 is damaged/);
  });
});
