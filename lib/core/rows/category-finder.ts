import { caselessKey, type KeyOf } from '../../base/ids';
import { counted, listed, quoted } from '../../base/wording';
import { SEPARATORS, splitPath } from './paths';
import type { Fault } from './rows';

export type KnownCategory = { id: string; parent: string | null; name: string };
/** The categories that a file may refer to. They are asked for only where it does so by name or path. */
export type KnownCategories = { keyOf: KeyOf; categories(): Promise<KnownCategory[]> };
export type Unresolved = Fault & { candidates: string[] };

const MOST_CANDIDATES = 20;

function addTo<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Finds categories by name or path, ignoring case. A category without a name goes by its id. */
export class CategoryFinder {
  private readonly byId = new Map<string, KnownCategory>();
  private readonly byName = new Map<string, string[]>();
  private readonly byParentAndName = new Map<string, string[]>();

  constructor(
    categories: Iterable<KnownCategory>,
    private readonly keyOf: KeyOf,
  ) {
    for (const category of categories) {
      if (this.byId.has(keyOf(category.id))) continue;
      const name = caselessKey(category.name || category.id);
      this.byId.set(keyOf(category.id), category);
      addTo(this.byName, name, category.id);
      addTo(this.byParentAndName, `${keyOf(category.parent ?? '')}\0${name}`, category.id);
    }
  }

  named(name: string): string[] {
    return this.byName.get(caselessKey(name)) ?? [];
  }

  /** The categories of a name below any of the parents, where '' is the top. */
  below(parents: string[], name: string): string[] {
    const key = caselessKey(name);
    const of = (parent: string) => this.byParentAndName.get(`${this.keyOf(parent)}\0${key}`) ?? [];
    return parents.length === 1 ? of(parents[0]) : parents.flatMap(of);
  }

  at(parts: string[]): string[] {
    return parts.length === 0 ? [] : parts.reduce((parents, name) => this.below(parents, name), ['']);
  }

  /** The stored names show which mark separates the levels, so each is tried. */
  atPath(path: string): string[] {
    for (const separator of ['', ...SEPARATORS]) {
      const found = path.includes(separator) ? this.at(splitPath(path, separator)) : [];
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Why a name or path that fits `found` can't be used. */
  unresolved(what: 'name' | 'path', text: string, found: string[], column?: number): Unresolved {
    if (found.length === 0)
      return {
        code: 'categoryNotFound',
        message: `No category has the ${what} ${quoted(text)}.`,
        column,
        candidates: [],
      };
    const candidates = found.slice(0, MOST_CANDIDATES);
    const described = candidates.map((id) => {
      const parent = this.byId.get(this.keyOf(this.byId.get(this.keyOf(id))?.parent ?? ''));
      return parent ? `${id} (in ${parent.name || parent.id})` : id;
    });
    const more = found.length > candidates.length ? ', among others' : '';
    const message = `${counted(found.length, 'category')} have the ${what} ${quoted(text)}: ${listed(described, MOST_CANDIDATES)}${more}. Give the id of the one you mean.`;
    return { code: 'ambiguousCategory', message, column, candidates };
  }
}

/** The id of the one category with a name, a path, or a path given level by level; or what is wrong. */
export function lookUpIn(
  finder: CategoryFinder,
  what: 'name' | 'path',
  given: string | string[],
  column: number,
): string | Unresolved {
  const text = typeof given === 'string' ? given : given.join(' > ');
  let found = what === 'name' ? finder.named(text) : [];
  // A path is also how a row tells two categories of one name apart.
  if (found.length === 0) found = typeof given === 'string' ? finder.atPath(given) : finder.at(given);
  return found.length === 1 ? found[0] : finder.unresolved(what, text, found, column);
}
