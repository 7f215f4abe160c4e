import fc from 'fast-check';

// Few ids, so that random files are full of repeats, conflicts, cycles and unknowns.

const category = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', 'A');
const object = fc.constantFrom('o1', 'o2', 'o3', 'o4', 'o5', 'o6', 'O1');
const orBlank = (arbitrary) => fc.oneof({ arbitrary, weight: 3 }, fc.constant(''));
const name = fc.constantFrom('', 'Red lamp', 'Blue lamp', 'Café');
const value = fc.constantFrom('', '0', '0.1', '0.2', '-3', '9223372036854775807');
const rows = (...cells) => fc.array(fc.tuple(...cells), { maxLength: 9 });

export const categoryRows = rows(category, orBlank(category), name);
export const objectRows = rows(object, name, orBlank(category), value);
export const assignmentRows = rows(orBlank(object), orBlank(category));

const csv = (header, list) => [header, ...list.map((cells) => cells.join(',')), ''].join('\n');

export const anyFile = fc.oneof(
  fc.record({
    kind: fc.constant('categories'),
    text: categoryRows.map((list) => csv('id,parent,name', list)),
    removeMissing: fc.boolean(),
  }),
  fc.constantFrom('cost', 'size').chain((measure) =>
    fc.record({
      kind: fc.constant('objects'),
      text: objectRows.map((list) => csv(`id,name,category,${measure}`, list)),
      measure: fc.constant([measure]),
      removeMissing: fc.boolean(),
    }),
  ),
  fc.constantFrom('note', 'site').chain((attribute) =>
    fc.record({
      kind: fc.constant('objects'),
      text: rows(object, orBlank(category), orBlank(category), fc.constantFrom('', 'x|y', '\\p', '=1')).map(
        (list) => csv(`id,top,below,${attribute}`, list),
      ),
      level: fc.constant(['top', 'below']),
      attribute: fc.constant([attribute]),
      createCategories: fc.constant(true),
      addUp: fc.boolean(),
    }),
  ),
  fc.record({
    kind: fc.constant('objects'),
    text: rows(category, orBlank(category)).map((list) => csv('id,boss', list)),
    map: fc.constant(['manager=boss']),
  }),
  fc.record({
    kind: fc.constant('assignments'),
    text: assignmentRows.map((list) => csv('object,category', list)),
  }),
);

export const anyEdit = fc.oneof(
  fc.record({ action: fc.constant('deleteObjects'), objects: fc.tuple(object) }),
  fc.record({ action: fc.constant('moveObjects'), objects: fc.tuple(object), category: fc.option(category) }),
  fc.record({
    action: fc.constant('editObject'),
    id: object,
    measures: fc.subarray([['cost', '7.5']]),
    attributes: fc.constantFrom([], [['note', '']], [['note', 'by hand']]),
  }),
  fc.record({ action: fc.constant('moveCategory'), id: category, parent: fc.option(category) }),
  fc.constant({ action: 'removeDefinition', of: 'attributes', current: 'note' }),
  fc.record({ action: fc.constant('deleteCategory'), id: category }),
  fc.record({
    action: fc.constant('removeDefinition'),
    of: fc.constant('measures'),
    current: fc.constantFrom('cost', 'size'),
  }),
  fc.record({
    action: fc.constant('renameDefinition'),
    of: fc.constant('measures'),
    current: fc.constant('cost'),
    name: fc.constantFrom('price', 'size'),
  }),
);
