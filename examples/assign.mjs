// Imports assignments into an application that keeps its own objects and has its own rules.
import { apply, gather, plan, readFile } from 'tallytree';

const teams = ['web', 'data'];
const staff = [
  { id: 'e1', category: 'web' },
  { id: 'e2', category: null },
  { id: 'e3', category: 'web' },
  { id: 'e4', category: 'web' },
];

function assignObjectsToCategory(objectIds, categoryId) {
  for (const person of staff) if (objectIds.includes(person.id)) person.category = categoryId;
  console.log(`${objectIds.join(' and ')} joined ${categoryId}`);
}

const text = 'Employee ID;Category\nE1;data\ne2;data\ne3;web\ne4;web\ne4;data\ne9;web\n';
const gathered = gather(await readFile(text, { kind: 'assignments' }));

const planned = await plan(gathered, {
  findObjects: (ids) => staff.filter(({ id }) => ids.some((wanted) => wanted.toLowerCase() === id)),
  findCategories: () => teams.map((id) => ({ id })),
});
for (const { lines, code, id } of planned.problems) console.log(`${code}: ${id}, at ${lines.join(', ')}`);

await apply(planned, assignObjectsToCategory);

// Prints:
// conflict: e4, at 5, 6
// objectNotFound: e9, at 7
// e1 and e2 joined data
