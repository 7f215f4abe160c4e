import { xlsxParts, zipOf } from '../../lib/formats/test-support';

/** A sound file to spoil, with a byte in each character; pieces to put into it; and what to wrap it in afterwards. */
export type Sample = { text: string; pieces: string[]; wrap?: (bytes: Uint8Array) => Uint8Array };

const NUMBERS = [
  '0',
  '-1',
  '999',
  '1001',
  '1.5',
  '1e999',
  '4294967296',
  'NaN',
  '\0',
  '\xff',
  '\xc3',
  '\r',
  '\n',
];
const MARKUP = [
  ...NUMBERS,
  ...'< > </ /> " \' = & &#0; &#x110000; &amp <!-- --> <![CDATA[ ]]> <? <!'.split(' '),
];
const ROWS = [...NUMBERS, ',', ';', '\t', '"', '""', '\\"', "'", ' ', '# ', '="', 'sep=', '\x1a'];
const TAGS =
  '<table> </table> <tr> </tr> <td> </td> <th> <tfoot> <caption> <script> <style> <option> <br> </html>';
const HTML = [...MARKUP, ...TAGS.split(' '), '<td colspan=999 rowspan=0>', '&nbsp;'];

const PAGE = `<html><meta charset=windows-1252><style>.a{padding-left:8px}</style><table><tr><td>Menu<td>
<table><caption>Stock</caption><thead><tr><th>id<th colspan=2>cost</thead>
<tr><td rowspan=2 class=a>&nbsp;S\xfc\xdf<td x:num="1234.5">1,234.50<td><table><tr><td>a</table>
<tr><td>b<br>c<td x:num>7</table></table></html>`;

const MHTML = `MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n--b\r
Content-Type: text/html; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r
<table><tr><td colspan=3D2>S=C3=BC=\r\nb</table>\r\n--b\r
Content-Type: text/html\r\nContent-Transfer-Encoding: base64\r\n\r\n${btoa('<table><tr><td>1</table>')}\r\n--b--\r\n`;

const XML = `<?xml version="1.0" encoding="utf-8"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
<Style ss:ID="a"><NumberFormat ss:Format="dd/mm/yyyy;0.00 [$E-1]"/><Alignment ss:Indent="1"/></Style>
<Worksheet ss:Name="One"><Column ss:Span="1" ss:StyleID="a"/><Row ss:Index="2" ss:Span="0">
<Cell ss:MergeDown="1" ss:MergeAcross="1"><Data ss:Type="Number">45000</Data></Cell>
<Cell ss:Index="5" ss:Formula="=1"/></Row><Row><Cell><Data ss:Type="String">a</Data></Cell></Row></Worksheet></Workbook>`;

const JSON_TEXT = `{"total":2,"data":[{"id":1,"org":{"id":"C\\u00fc"},"tags":[1.50,null],"lines":[{"n":1e3}],
"children":[{"id":12345678901234567890,"children":[]}]},\n{"id":"b","ok":true}],"rows":[[1,"a"],[2]],"by":{"a":{"x":1},"b":{"x":2}}}`;
const JSON_PIECES = [
  ...NUMBERS,
  ...'[ ] { } , : " \\ \\ud800 null [] {} "id":1, "children":[{}], "":{},'.split(' '),
];

const PARTS: Record<string, string> = {
  ...xlsxParts(
    `<row r="1" outlineLevel="1"><c r="A1" t="s"><v>0</v></c><c r="C1" s="1"><f>1+1</f><v>45000</v></c></row>
<row r="3"><c t="inlineStr"><is><t> a_x000D_</t></is></c></row><mergeCell ref="A1:A3"/>`,
    '<si><r><t>a</t></r><rPh><t>b</t></rPh></si>',
  ),
  'xl/styles.xml': `<s><numFmt numFmtId="164" formatCode="yyyy-mm;0.00"/><cellXfs><xf/>
<xf numFmtId="164"><alignment indent="1"/></xf></cellXfs></s>`,
};

const asText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
const ZIP_PIECES = [
  '\0',
  '\xff',
  '\xff\xff\xff\xff',
  '\xff\xff\xff\x7f',
  'PK\x01\x02',
  'PK\x05\x06',
  '\x01\0\x08\0',
];

export const SAMPLES: Record<string, Sample[]> = {
  rows: [{ text: 'id,name,cost\r\nA1,"S\xc3\xbc, ""x""\n",1.5\nA2, Pipe 5" ,="007"\n', pieces: ROWS }],
  zip: [zipOf({ 'a.csv': 'A1,5\n'.repeat(50) }), zipOf({ 'a.csv': 'A1,5' }, 0), zipOf(PARTS)].map(
    (bytes) => ({
      text: asText(bytes),
      pieces: ZIP_PIECES,
    }),
  ),
  // Zipped after it is spoilt, so that the checksum lets it through to the tags.
  xlsx: Object.entries(PARTS).map(([name, text]) => ({
    text,
    pieces: [...MARKUP, '<row/>', '<c/>', '%', '../'],
    wrap: (bytes) => zipOf({ ...PARTS, [name]: bytes }, 0),
  })),
  xml: [{ text: XML, pieces: [...MARKUP, '<Row/>', '<Cell/>', '<Worksheet/>', '[', ';', 'h:'] }],
  html: [{ text: PAGE, pieces: HTML }],
  mhtml: [{ text: MHTML, pieces: [...HTML, '\r\n--b\r\n', '\r\n\r\n', '=3', 'multipart/'] }],
  json: [JSON_TEXT, '{"name":"a","children":[{"name":"b"}]}\n{"name":"c","n":[[1],{"a":2}]}'].map((text) => ({
    text,
    pieces: JSON_PIECES,
  })),
};
