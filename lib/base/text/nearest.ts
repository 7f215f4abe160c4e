import { fold } from '../words';

function pairsIn(text: string): Set<string> {
  const letters = [' ', ...fold(text), ' '];
  return new Set(letters.slice(1).map((letter, at) => letters[at] + letter));
}

/** The names that are most like a mistyped one, by the share of letter pairs that they have in common with it. */
export function nearest(typed: string, names: readonly string[], most: number): string[] {
  const wanted = pairsIn(typed);
  const likeness = (name: string): number => {
    const pairs = [...pairsIn(name)];
    return pairs.filter((pair) => wanted.has(pair)).length / (pairs.length + wanted.size);
  };
  return names
    .map((name) => ({ name, likeness: likeness(name) }))
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, most)
    .map(({ name }) => name);
}
