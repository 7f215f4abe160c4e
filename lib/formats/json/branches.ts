import { type Branch, isBranch, type Json } from './json-parser';

export type JsonObject = Required<Branch>;

export const isObject = (value: Json): value is JsonObject => isBranch(value) && value.keys !== undefined;

export const isArray = (value: Json): value is Branch => isBranch(value) && value.keys === undefined;

/** An array of one object or more, and of nothing else but nulls. */
export function isRecordList(value: Json): value is Branch {
  return (
    isArray(value) && value.values.some(isObject) && value.values.every((one) => one === '' || isObject(one))
  );
}

/** A blank where the object has no such key. */
export const valueAt = ({ keys, values }: JsonObject, key: string): Json => values[keys.indexOf(key)] ?? '';

const CHILDREN =
  /^_?(?:child(?:ren|s)?|(?:child|sub)[_ -]?(?:nodes|items|categories|groups|departments|folders))$/i;

/** The keys under which records hold their children: those named so, and those that the children have in turn. */
export function childKeysIn(records: readonly Json[]): Set<string> {
  const found = new Set<string>();
  for (const record of records.filter(isObject))
    record.values.forEach((value, at) => {
      const key = record.keys[at];
      if (found.has(key) || !isRecordList(value)) return;
      const recurs = (child: Json): boolean => isObject(child) && child.keys.includes(key);
      if (CHILDREN.test(key) || value.values.some(recurs)) found.add(key);
    });
  return found;
}
