// Builds a tree from two files, and adds it up.
import { buildTree, readFile } from 'tallytree';

const categories = await readFile('id,parent,name\nweb,eng,Web\neng,,Engineering\ndata,eng,Data\n');
const objects = await readFile('id,category,cost\na,web,0.1\nb,data,0.2\nc,eng,12\n');
const tree = buildTree(categories.rows, objects.rows);

for (const root of tree.roots()) {
  for (const { id, name } of tree.subtree(root.id)) {
    const totals = tree.totals(id);
    console.log(`${name}: ${totals.objects} for ${totals.measures.cost}`);
  }
}

// Prints:
// Engineering: 3 for 12.3
// Web: 1 for 0.1
// Data: 1 for 0.2
