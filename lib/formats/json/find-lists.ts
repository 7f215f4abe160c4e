import { listed, quoted } from '../../base/wording';
import { MAX_TABLES } from '../limits';
import { tooManyTables } from '../over-limit';
import { childKeysIn, isArray, isObject, isRecordList, type JsonObject, valueAt } from './branches';
import { isBranch, type Json } from './json-parser';

/** Values that are a row each. */
export type List = { name: string; items: readonly Json[] };

const UNNAMED = 'records';

/** Whether an object is the top of a tree, as opposed to a wrapper around one: it has a field that its children have. */
function isRoot(object: JsonObject): boolean {
  const fields = new Set(object.keys.filter((_, at) => !isBranch(object.values[at])));
  const childKeys = childKeysIn([object]);
  const isAlike = (child: Json): boolean => isObject(child) && child.keys.some((key) => fields.has(key));
  return object.values.some(
    (value, at) => childKeys.has(object.keys[at]) && isArray(value) && value.values.some(isAlike),
  );
}

/** The records of an object that holds a column under each key: an array, or an object keyed by row number. */
function fromColumns({ line, keys, values }: JsonObject): Json[] | undefined {
  const columns = values.filter(isBranch);
  const [first] = columns;
  if (columns.length < 2 || columns.length < values.length || first.values.length === 0) return undefined;
  const isColumn = ({ keys: rows, values: cells }: typeof first): boolean =>
    cells.length === first.values.length &&
    !cells.some(isBranch) &&
    (rows ? rows.every((row, at) => row === first.keys?.[at]) && rows[0] === '0' : !first.keys);
  if (!columns.every(isColumn)) return undefined;
  return first.values.map((_, row) => ({ line, keys, values: columns.map((column) => column.values[row]) }));
}

/** The records of an object that holds one under each id. */
function fromIds({ keys, values }: JsonObject): Json[] | undefined {
  if (values.length < 2 || !values.every(isObject)) return undefined;
  const known = new Set(values[0].keys);
  if (!values.every((one) => one.keys.some((key) => known.has(key)))) return undefined;
  const column = values.some((one) => one.keys.includes('id')) ? 'key' : 'id';
  return values.map((one, at) => ({
    ...one,
    keys: [column, ...one.keys],
    values: [keys[at], ...one.values],
  }));
}

/** Rows that are arrays may have their header beside them. */
function withHeader(rows: readonly Json[], wrapper: JsonObject): readonly Json[] {
  const [first] = rows;
  if (!isArray(first)) return rows;
  const header = valueAt(
    wrapper,
    wrapper.keys.find((key) => /^(?:columns|headers?|fields)$/i.test(key)) ?? '',
  );
  const fits = isArray(header) && header.values.length === first.values.length;
  return fits && header.values.every((name) => typeof name === 'string') ? [header, ...rows] : rows;
}

/** Gathers the lists in a wrapper, and the names of what stands beside them. */
function unwrap(wrapper: JsonObject, path: string, lists: List[], beside: string[]): void {
  const own = isRoot(wrapper) ? [wrapper] : (fromColumns(wrapper) ?? fromIds(wrapper));
  if (own) {
    lists.push({ name: path || UNNAMED, items: own });
    return;
  }
  wrapper.values.forEach((value, at) => {
    const name = `${path && `${path}.`}${wrapper.keys[at]}`.slice(-200);
    if (isObject(value)) unwrap(value, name, lists, beside);
    else if (
      isRecordList(value) ||
      (isArray(value) && value.values.length > 0 && value.values.every(isArray))
    )
      lists.push({ name, items: withHeader(value.values, wrapper) });
    else beside.push(name);
    if (lists.length > MAX_TABLES) throw tooManyTables();
  });
}

/** The lists of rows in a file's values, and a notice of what is left out. */
export function findLists(values: Json[]): { lists: List[]; notices: string[] } {
  const whole = (items: readonly Json[]) => ({ lists: [{ name: UNNAMED, items }], notices: [] });
  const [only] = values;
  if (values.length !== 1 || !isBranch(only)) return whole(values);
  if (!isObject(only)) return whole(only.values);
  const [lists, beside]: [List[], string[]] = [[], []];
  unwrap(only, '', lists, beside);
  if (lists.length === 0) {
    // One record, unless it only wraps plain values, or is the answer to a query that found none.
    const arrays = only.values.filter(isArray);
    const isWrapper = arrays.length === 1 && only.keys.length === 1;
    const isNone = /^(?:data|results?|items|records|rows|value)$/i.test(
      only.keys[only.values.findIndex((value) => isArray(value) && value.values.length === 0)] ?? '',
    );
    return whole(isNone ? [] : isWrapper ? arrays[0].values : values);
  }
  const notices =
    beside.length > 0 ? [`Beside the JSON's rows, these are not read: ${listed(beside.map(quoted))}.`] : [];
  return { lists, notices };
}
