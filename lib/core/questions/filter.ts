import { cleanText, type KeyOf } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { nearest } from '../../base/text/nearest';
import { listed, quoted } from '../../base/wording';
import { textInSlot } from '../model/packed';
import { type Definition, type Definitions, findNamed } from '../model/records';

/** An object meets it with any of the `values`, which match as ids do. '' is no value. */
export type Condition = { attribute: Definition; values: string[] };

/** An object must meet every condition. */
export type Filter = readonly Condition[];

/** A filter as flags, addresses and requests give it: `ATTRIBUTE=VALUE` for each value. */
export type Where = readonly string[];

const MOST_NEAREST = 3;

const BLANK = '(blank)';

export const valueLabel = (value: string): string => (value === BLANK ? quoted(value) : value || BLANK);

/** Where several attributes have the name, the first. */
export function attributeNamed({ attributes, measures }: Definitions, name: string): Definition {
  const found = findNamed(attributes, name);
  if (found) return found;
  if (findNamed(measures, name)) {
    const advice = 'That is a measure, and only an attribute can filter or break down.';
    throw new Refusal('unknownAttribute', `There is no attribute ${quoted(name)}. ${advice}`);
  }
  const near = nearest(name, [...new Set(attributes.map((one) => one.name))], MOST_NEAREST);
  const advice =
    near.length > 0 ? `Nearest to it: ${listed(near.map(quoted))}.` : 'No import has kept any yet.';
  throw new Refusal('unknownAttribute', `There is no attribute ${quoted(name)}. ${advice}`);
}

/** Both sides may hold `=`, so the name is the longest that is an attribute's. */
function splitCondition(text: string, known: Definitions): [Definition, string] {
  const { attributes } = known;
  const marks = Array.from(text.matchAll(/=/g), ({ index }) => index);
  if (marks.length === 0) {
    const advice = 'Write ATTRIBUTE=VALUE, or ATTRIBUTE= for the objects without a value.';
    throw new Refusal('usage', `The filter ${quoted(text)} has no "=". ${advice}`);
  }
  const longest = attributes.reduce((length, { name }) => Math.max(length, name.split('=').length), 1);
  const mark = marks.slice(0, longest).findLast((at) => findNamed(attributes, text.slice(0, at))) ?? marks[0];
  return [attributeNamed(known, text.slice(0, mark)), cleanText(text.slice(mark + 1))];
}

export function readFilter(where: Where, known: Definitions): Filter {
  const conditions = new Map<number, Condition>();
  for (const text of where) {
    const [attribute, value] = splitCondition(text, known);
    const values = conditions.get(attribute.slot)?.values ?? [];
    conditions.set(attribute.slot, { attribute, values: [...new Set([...values, value])] });
  }
  return [...conditions.values()];
}

export function whereOf(filter: readonly { attribute: { name: string }; values: string[] }[]): string[] {
  return filter.flatMap(({ attribute, values }) => values.map((value) => `${attribute.name}=${value}`));
}

/** `Site is Berlin or Paris, and Contract is (blank)`. */
export function describeFilter(filter: Filter): string {
  return filter
    .map(({ attribute, values }) => `${attribute.name} is ${values.map(valueLabel).join(' or ')}`)
    .join(', and ');
}

/** Tells whether one object passes, by its packed attributes. `matchingRows` does so for whole columns. */
export function matcherOf(filter: Filter, keyOf: KeyOf): (attributes: string) => boolean {
  const wanted = filter.map(({ attribute, values }) => ({ ...attribute, keys: new Set(values.map(keyOf)) }));
  return (attributes) => wanted.every(({ slot, keys }) => keys.has(keyOf(textInSlot(attributes, slot))));
}
