import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareTexts } from './compare-texts';

const { compare } = new Intl.Collator('en', { numeric: true });

const piece = fc.oneof(
  fc.string({ maxLength: 2 }),
  fc.constantFrom('0', '00', '1', '9', '10', '007', 'a', 'A', 'l', '.', '-', ' ', '9'.repeat(130)),
  fc.constantFrom('é', '\u0301', '·', '٣', '３', '²', 'ß', '\t', '\x01', '\u200b', '😀'),
);
const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));

test('texts are in the order of the collator, whatever they share at their start', () => {
  fc.assert(
    fc.property(text, text, text, (start, one, other) => {
      const [a, b] = [start + one, start + other];
      expect(Math.sign(compareTexts(a, b))).toBe(compare(a, b));
    }),
    { numRuns: 50_000 },
  );
});
