/** `size` is only for drawing. A tile without an id stands for a category's own objects, or its smaller children. */
export type Tile = {
  id?: string;
  name: string;
  size: number;
  figure?: string;
  zooms?: boolean;
  tiles?: Tile[];
};

/** A tree by one of its figures. Categories are known by an index, and -1 is the top. */
export type MappedTree = {
  largestBelow(index: number): readonly number[];
  sizeOf(index: number): number;
  viewOf(index: number): { id: string; name: string; children: number; figure: string; own: string };
};

const TILES = [40, 12];

/** Two levels of a treemap, of the stored tree or of a coming one. */
export function tilesOf(parent: number, tree: MappedTree, level = 0): Tile[] {
  const children = tree.largestBelow(parent);
  const tiles = children.slice(0, TILES[level]).map((index): Tile => {
    const { id, name, figure, children: below } = tree.viewOf(index);
    const inner = level === 0 && below > 0 ? tilesOf(index, tree, 1) : undefined;
    return { id, name, size: tree.sizeOf(index), figure, zooms: below > 0, tiles: inner };
  });
  const rest = children
    .slice(TILES[level])
    .map(tree.sizeOf)
    .filter((size) => size > 0);
  tiles.push({ name: `${rest.length} smaller`, size: rest.reduce((sum, size) => sum + size, 0) });
  if (parent >= 0) {
    const { own } = tree.viewOf(parent);
    tiles.push({ name: 'Its own objects', size: Number(own), figure: own });
  }
  // An area can't be negative.
  return tiles.filter((tile) => tile.size > 0);
}
