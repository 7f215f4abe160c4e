import { caselessKey, cleanText, type KeyOf } from '../../../base/ids';
import { counted, listed, quoted } from '../../../base/wording';
import { categoryIdFault } from '../../model/text-rules';
import type { Fault } from '../rows';
import { joinerOf, SEPARATORS, splitPath } from './paths';

export type KnownCategory = { id: string; parent: string | null; name: string };
/** The categories that a file may refer to. They are asked for only where it does so by name or path. */
export type KnownCategories = { keyOf: KeyOf; categories(): Promise<KnownCategory[]> };
/** `wanted` are the categories to create so that it is found, from the top down. */
export type Unresolved = Fault & { candidates: string[]; wanted?: KnownCategory[] };

/** One level of a path. With a `code`, that tells which category it is. */
export type Step = { name: string; code?: string; isScoped?: boolean };

const MOST_CANDIDATES = 20;

function addTo<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** A name in small letters, and where case is no simple matter also in capitals: `Satış` is `SATIŞ`, `Maße` is `MASSE`, and `Αγορές` is `ΑΓΟΡΕΣ`. */
function nameKeys(name: string): string[] {
  const key = caselessKey(name);
  const areCapitals = /[Iİ]|SS/.test(name) && name === name.toUpperCase();
  if (!areCapitals && !/[ıİşğßΆ-ώ]/.test(name)) return [key];
  const language = /[Ά-ώ]/.test(name) ? 'el' : name.includes('ß') ? 'de' : 'tr';
  return [key, `\0${cleanText(name).toLocaleUpperCase(language)}`];
}

function firstFound(name: string, find: (key: string) => string[]): string[] {
  const [key, shared] = nameKeys(name);
  const found = find(key);
  return found.length > 0 || shared === undefined ? found : find(shared);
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
      this.byId.set(keyOf(category.id), category);
      for (const name of nameKeys(category.name || category.id)) {
        addTo(this.byName, name, category.id);
        addTo(this.byParentAndName, `${keyOf(category.parent ?? '')}\0${name}`, category.id);
      }
    }
  }

  named(name: string): string[] {
    return firstFound(name, (key) => this.byName.get(key) ?? []);
  }

  /** The ids from a root down to this category. */
  lineOf(id: string): string[] {
    const line: string[] = [];
    for (
      let at = this.byId.get(this.keyOf(id));
      at && !line.includes(at.id);
      at = this.byId.get(this.keyOf(at.parent ?? ''))
    )
      line.unshift(at.id);
    return line;
  }

  /** The categories of a name below any of the parents, where '' is the top. */
  below(parents: string[], name: string): string[] {
    return firstFound(name, (key) => {
      const of = (parent: string) => this.byParentAndName.get(`${this.keyOf(parent)}\0${key}`) ?? [];
      return parents.length === 1 ? of(parents[0]) : parents.flatMap(of);
    });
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

  /** Whether a text is the name or the path of some category. */
  knows(text: string): boolean {
    return this.named(text).length + this.atPath(text).length > 0;
  }

  /**
   * Follows a path from the top for as far as it is stored, and gives the id at its end with the categories that are
   * lacking. A new one's id is its code, or else its path. Left out where a step fits several categories.
   */
  follow(steps: readonly Step[], joiner: string): { id: string; wanted: KnownCategory[] } | undefined {
    const wanted: KnownCategory[] = [];
    let [parent, path] = ['', ''];
    for (const step of steps) {
      const { name, code } = step;
      path = path ? path + joiner + name : name;
      const found = code ? this.withCode(step, parent, joiner) : this.below([parent], name);
      if (found.length > 1) return undefined;
      const isScoped = parent !== '' && code && (step.isScoped || this.byId.has(this.keyOf(code)));
      const id = found[0] ?? (isScoped ? parent + joiner + code : code || path);
      if (found.length === 0) wanted.push({ id, parent: parent || null, name });
      parent = id;
    }
    return { id: parent, wanted };
  }

  /** A file's top level may stand anywhere in the stored tree. A lower one must stand below its parent. */
  private withCode({ code = '' }: Step, parent: string, joiner: string): string[] {
    const found = [code, parent + joiner + code].flatMap((id) => this.byId.get(this.keyOf(id)) ?? []);
    const isInPlace = (one: KnownCategory): boolean =>
      parent === '' || this.keyOf(one.parent ?? '') === this.keyOf(parent);
    return found
      .filter(isInPlace)
      .slice(0, 1)
      .map(({ id }) => id);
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

/** The same for an object's category, with what would have to be created where it is not found. */
export function lookUpOrPropose(
  finder: CategoryFinder,
  what: 'name' | 'path',
  given: string | Step[],
  { column, separator = '' }: { column: number; separator?: string },
): string | Unresolved {
  const steps: Step[] =
    typeof given === 'string' ? splitPath(given, separator).map((name) => ({ name })) : given;
  const names = steps.map(({ name }) => name);
  const isCoded = steps.some(({ code }) => code);
  const found = isCoded
    ? undefined
    : lookUpIn(finder, what, typeof given === 'string' ? given : names, column);
  if (typeof found === 'string' || found?.code === 'ambiguousCategory') return found;
  const followed = finder.follow(steps, joinerOf(separator));
  if (isCoded && followed?.wanted.length === 0) return followed.id;
  const unresolved =
    found ?? finder.unresolved(steps.length > 1 ? 'path' : 'name', names.join(' > '), [], column);
  const canCreate = followed?.wanted.length && followed.wanted.every(({ id }) => !categoryIdFault(id));
  return canCreate ? { ...unresolved, wanted: followed.wanted } : unresolved;
}
