import { quoted } from '../../base/wording';
import { paddedText } from '../cell';
import { isObject, isRecordList, type JsonObject, valueAt } from './branches';
import { cellOf, type JsonRecord, notATable } from './columns';
import { isBranch } from './json-parser';

const PATH_SEPARATOR = ' > ';

const ID_KEYS = [
  /^_?id$/i,
  /^(?:code|key|uid|uuid|guid|slug)$/i,
  /^(?![pP]arent).*(?:[_ -](?:id|ID)|[a-z]I[dD])$/,
];
const NAME_KEYS = [/^name$/i, /^(?:label|title|text)$|name$/i, /^/];
const PARENT_KEYS = [/^parent[_ -]?(?:id|code|key)$/i];

/** The first key of a plain value that fits the best of the patterns. */
function keyLike({ keys, values }: JsonObject, patterns: RegExp[]): string | undefined {
  const plain = keys.filter((key, at) => key.length < 100 && !isBranch(values[at]));
  return patterns.map((pattern) => plain.find((key) => pattern.test(key))).find(Boolean);
}

const textAt = (object: JsonObject, key: string): string => paddedText(cellOf(valueAt(object, key))).trim();

/** A tree's records, each before its children. A child gets its parent's id; where there are no ids, each gets its path. */
export function treeRecords(roots: JsonRecord[], childKeys: Set<string>): JsonRecord[] {
  const childrenOf = ({ keys, values }: JsonObject): JsonObject[] =>
    values.flatMap((value, at) =>
      childKeys.has(keys[at]) && isRecordList(value) ? value.values.filter(isObject) : [],
    );
  const model = roots.find(({ object }) => childrenOf(object).length > 0)?.object as JsonObject;
  const idKey = keyLike(model, ID_KEYS);
  const key = idKey ?? keyLike(model, NAME_KEYS) ?? 'name';
  // Children that name their parent themselves need no second column for it.
  const column = idKey ? (keyLike(childrenOf(model)[0], PARENT_KEYS) ?? 'parent') : 'path';
  const records: JsonRecord[] = [];
  const visit = ({ object, added = [] }: JsonRecord, above: string): void => {
    const own = textAt(object, key);
    const children = childrenOf(object);
    if (own === '' && (children.length > 0 || !idKey))
      throw notATable(object.line, `a record of the tree has no ${quoted(key)}`);
    if (!idKey && own.includes(PATH_SEPARATOR))
      throw notATable(object.line, `${quoted(own)} can't be one step of a path. Give the records ids`);
    const place = idKey || !above ? own : above + PATH_SEPARATOR + own;
    records.push({ object, added: [...added, [column, idKey ? above : place]] });
    for (const child of children) visit({ object: child }, place);
  };
  for (const root of roots) visit(root, '');
  return records;
}
