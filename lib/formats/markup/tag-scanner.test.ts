import fc from 'fast-check';
import { Parser } from 'htmlparser2';
import { expect, it } from 'vitest';
import { type TagHandler, TagScanner } from './tag-scanner';

function recorder(): TagHandler & { seen: string } {
  const record = {
    seen: '',
    open: (name, attributes) => record.text(`«${name} ${JSON.stringify(attributes)}»`),
    close: (name) => record.text(`«/${name}»`),
    text(text) {
      record.seen += text;
    },
  };
  return record;
}

function scan(pieces: string[]): string {
  const record = recorder();
  const scanner = new TagScanner('xml', record);
  for (const piece of pieces) scanner.push(piece);
  scanner.end();
  return record.seen;
}

it("gives the tags and texts of htmlparser2's parser, wherever the text is cut", () => {
  const text = fc.constantFrom(
    ...[
      'a',
      'é東',
      '\r\n',
      '&amp;',
      '&#x1F600;',
      '&other;',
      '>',
      '<!-- <c>x</c> -->',
      '<![CDATA[<c>&amp;]]>',
    ],
    '<?do <c>?>',
  );
  const attributes = fc.constantFrom('', ' r="A1"', ' t=\'>\' s = "&lt;"');
  const { element } = fc.letrec<{ element: string }>((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom('c', 'row'),
        attributes,
        fc.array(fc.oneof({ maxDepth: 3 }, text, tie('element')), { maxLength: 4 }),
      )
      .map(([name, given, inner]) =>
        inner.length > 0 ? `<${name}${given}>${inner.join('')}</${name}>` : `<${name}${given}/>`,
      ),
  }));
  fc.assert(
    fc.property(element, fc.integer({ min: 1, max: 30 }), (xml, size) => {
      const record = recorder();
      const handler = { onopentag: record.open, onclosetag: record.close, ontext: record.text };
      new Parser(handler, { xmlMode: true }).end(xml.replaceAll('\r\n', '\n'));
      expect(scan(xml.match(new RegExp(`.{1,${size}}`, 'gs')))).toBe(record.seen);
    }),
    { numRuns: 500 },
  );
});

it.each([
  [['<a>\n<b>', '\n</a>'], /closes "a" out of turn, on line 3/],
  [['<a>\n<b>x'], /ends within "b", on line 2/],
  [['<!DOCTYPE a [\n<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>'], /defines an entity on line 2/],
  [['<a>'.repeat(3_000)], /nested deeper/],
  [['<a><!--', ...Array(22).fill('x'.repeat(1_000_000))], /longer than the limit of 20 MB/],
  [['<a b="', ...Array(22).fill('x'.repeat(1_000_000))], /longer than the limit of 20 MB/],
])('refuses XML by its fault: %#', (pieces, why) => {
  expect(() => scan(pieces)).toThrow(why);
});
