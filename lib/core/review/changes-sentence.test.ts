import { expect, test } from 'vitest';
import type { NamedChange } from '../changes/change-view';
import { changesSentence } from './changes-sentence';

function changed(id: string, ...fields: NamedChange['fields']): NamedChange {
  return { entity: 'object', action: 'update', id, name: '', fields };
}

const moved = (id: string, after: string, afterName?: string): NamedChange =>
  changed(id, { field: 'category', before: 'C1', after, afterName });

test('records that fared alike stand together, and the rest are counted', () => {
  const moves = ['A1', 'A2'].map((id) => moved(id, 'Sales > Europe', 'Europe'));
  expect(changesSentence(moves, 1200)).toBe('Moved "A1", "A2" and 1,200 more objects to "Sales > Europe"');
});

test('records that fared differently are told apart', () => {
  expect(changesSentence([moved('A1', 'C2', 'Laptops'), moved('A2', '')], 0)).toBe(
    'Moved "A1" to "Laptops (C2)"; unassigned "A2"',
  );
});

test('an attribute that is called category is no move', () => {
  const change = changed('A1', { field: 'category', attribute: true, before: '', after: 'x' });
  expect(changesSentence([change], 0)).toBe('Changed "category" of "A1"');
});
