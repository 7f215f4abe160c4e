import { expect, it } from 'vitest';
import { read, rowTexts } from './test-support';

it('the keys of JSON are its header, though they look like a row', async () => {
  const { reading, rows } = await read('[{"A3":"A1","C1":"C2"},{"A3":"A2","C1":"C3"}]', {
    kind: 'assignments',
  });
  expect([reading.headerLine, rows?.ids]).toEqual([1, ['A1', 'A2']]);
});

it('a number in JSON needs no guess at its decimal mark, but the text of a web page does', async () => {
  const json = await read('[{"id":"B1","name":"a","category":"C2","cost":1.250}]', { kind: 'objects' });
  expect(rowTexts(json)).toEqual(['B1|C2|a|1.25']);
  const html = '<table><tr><th>id<th>name<th>category<th>cost<tr><td>B1<td>a<td>C2<td>1.250</table>';
  expect((await read(html, { kind: 'objects' })).reading.questions).toMatchObject([{ code: 'decimalMark' }]);
});

it('the table within a layout is found without a question', async () => {
  const data = '<table><tr><td>object<td>category<tr><td>A1<td>C2</table>';
  const html = `<table><tr><td>Home<td>Help<tr><td>Menu<td>${data}</table>`;
  expect(rowTexts(await read(html, { kind: 'assignments' }))).toEqual(['A1|C2']);
});
