import { expect, test } from 'vitest';
import { mappingOf, withSettings } from './change-settings';

const after = (...changes) =>
  changes.reduce((draft, change) => withSettings(draft, change, { kind: 'objects', questions: [] }), {
    settings: {},
    mends: [],
  });

test('another encoding holds the kind, but is no correction to remember', () => {
  const draft = after({ encoding: 'windows-1250' });
  expect(draft.settings.kind).toBe('objects');
  expect(mappingOf(draft)).toBeUndefined();
});

test('a chosen kind is remembered, and so is the kind of a corrected column', () => {
  expect(mappingOf(after({ kind: 'objects' }, { decimal: 'comma' }))).toEqual({
    kind: 'objects',
    attributes: [],
  });
  expect(mappingOf(after({ map: { id: 2 } }))).toEqual({ kind: 'objects', map: { id: 2 }, attributes: [] });
});
