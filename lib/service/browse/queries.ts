import * as z from 'zod';
import { MAX_ATTRIBUTES, MAX_MEASURES, MAX_SEARCH_LENGTH } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { DEFINED } from '../../core/model/records';
import { BARS } from '../../core/past/bars';
import { allow, type Caller } from '../access';
import { users } from '../accounts/users';
import { allCategories, earlierRows, namesOf, readingBasics } from '../imports/file/hints';
import { suggest } from '../imports/file/suggestions';
import { objectsBehind } from '../past/behind';
import { breakdown } from '../past/breakdown';
import { removedRecord } from '../past/removed';
import { trend } from '../past/trend';
import { timeAt, when } from '../past/when';
import { originOfProblems, profileForFile } from '../profiles/for-import';
import { profiles } from '../profiles/profiles';
import { rowsByPart } from '../questions/rows-by-part';
import {
  TOP_LISTS,
  topCategories,
  topCategoriesUsing,
  topObjects,
  topTens,
  topWords,
} from '../questions/top';
import { attributeValues } from '../questions/values';
import { pictureHosts } from '../upkeep/picture-hosts';
import { where as conditions, text, validate, whole } from '../validate';
import { webhooks } from '../webhooks/webhooks';
import { categoryHistory, history, importChanges, latestReceipts, objectHistory } from './history';
import { searchChanges } from './import-changes';
import { isFromIndex, objectsOf } from './object-list';
import { search } from './search';
import { category, overview, treemap, treeRows } from './tree';

// What the pages may ask, by name. The browser takes its types from here.

type Query<I, O> = { input: z.ZodType<I>; run(caller: Caller, input: I): Promise<O> };

function query<I, O>(input: z.ZodType<I>, run: Query<I, O>['run']): Query<I, O> {
  return { input, run };
}

const nothing = z.object({});
const figure = z.int().min(0).max(MAX_MEASURES);
const size = z.int().min(1).max(1000);
const at = when.optional();
const where = conditions.optional();
const by = text.optional();
const bridge = z.object({ from: when, to: at, where, category: text.nullable(), measure: text.optional() });
export const searchText = text.max(MAX_SEARCH_LENGTH);

const treeRequest = z.object({
  at,
  where,
  root: text.nullable(),
  sort: z
    .object({
      by: z.union([z.literal('name'), figure]),
      descending: z.boolean(),
      own: z.boolean().optional(),
      part: whole.optional(),
    })
    .optional(),
  shown: z.array(z.tuple([text, whole])),
});
export const topRequest = z.object({
  list: z.enum(TOP_LISTS).optional().describe('By default all three.'),
  measure: text
    .optional()
    .describe('By default categories go by their count of objects, and objects by the main measure.'),
  own: z.boolean().optional().describe('Rank categories by their own objects, without those below them.'),
  word: searchText
    .optional()
    .describe("Rank categories by how many of their own objects' names have this word."),
  where,
});

export const QUERIES = {
  readingBasics: query(nothing, readingBasics),
  namesOf: query(z.object({ ids: z.array(z.string()).max(1000) }), namesOf),
  allCategories: query(nothing, allCategories),
  earlierRows: query(z.object({ headerKey: text.min(1) }), earlierRows),
  originOfProblems: query(z.object({ headerKey: text }), originOfProblems),
  profileForFile: query(z.object({ name: text, contentHash: text }), profileForFile),
  profiles: query(nothing, profiles),
  suggest: query(z.object({ entity: z.enum(['object', 'category']), ids: z.array(text).max(100) }), suggest),
  overview: query(z.object({ at, where, by }), (caller, request) => overview(caller, request)),
  category: query(z.object({ id: z.string(), at, where, by }), category),
  attributeValues: query(
    z.object({ at, where, attribute: text, category: text.nullable(), search: searchText }),
    attributeValues,
  ),
  treeRows: query(treeRequest, treeRows),
  rowsByPart: query(treeRequest.extend({ by: text, figure }), rowsByPart),
  treemap: query(z.object({ root: text.nullable(), figure, at, where }), treemap),
  objectsOf: query(
    z.object({
      category: text.nullable(),
      where,
      order: z.union([z.enum(['name', 'id']), z.object({ of: z.enum(DEFINED), name: text })]),
      descending: z.boolean().optional(),
      attributes: z.array(text).max(MAX_ATTRIBUTES).optional(),
      after: z.union([z.object({ words: text, key: text }), whole]).optional(),
    }),
    objectsOf,
  ),
  objectHistory: query(z.object({ id: text }), objectHistory),
  categoryHistory: query(z.object({ id: text }), categoryHistory),
  removedRecord: query(
    z.object({ entity: z.enum(['objects', 'categories']), id: z.string() }),
    removedRecord,
  ),
  timeAt: query(z.object({ at }), timeAt),
  trend: query(z.object({ category: text.nullable(), at }), trend),
  breakdown: query(bridge.extend({ by }), breakdown),
  objectsBehind: query(bridge.extend({ bar: z.enum(BARS) }), objectsBehind),
  search: query(z.object({ query: searchText, where }), search),
  topCategories: query(z.object({ figure, own: z.boolean(), where }), topCategories),
  topObjects: query(z.object({ figure, where }), topObjects),
  topWords: query(z.object({ where }), topWords),
  topTens: query(topRequest, topTens),
  topCategoriesUsing: query(z.object({ word: searchText, where }), topCategoriesUsing),
  history: query(z.object({ before: whole.optional(), size }), history),
  latestReceipts: query(z.object({ size }), latestReceipts),
  importChanges: query(z.object({ id: whole, offset: whole, size }), importChanges),
  searchChanges: query(z.object({ id: whole, search: searchText, offset: whole, size }), searchChanges),
  pictureHosts: query(nothing, pictureHosts),
  users: query(nothing, users),
  webhooks: query(nothing, webhooks),
};

export type QueryName = keyof typeof QUERIES;
export type QueryInput<N extends QueryName> = Parameters<(typeof QUERIES)[N]['run']>[1];
export type QueryOutput<N extends QueryName> = Awaited<ReturnType<(typeof QUERIES)[N]['run']>>;

export function runQuery(caller: Caller, name: string, input: unknown): Promise<unknown> {
  allow(caller.actor, 'viewer');
  if (!Object.hasOwn(QUERIES, name)) throw new Refusal('notFound', 'There is no such query.');
  const { input: schema, run } = QUERIES[name as QueryName] as Query<unknown, unknown>;
  return run(caller, validate(schema, input));
}

const SLOW_QUERIES: readonly string[] = [
  'suggest',
  'allCategories',
  'topCategoriesUsing',
  'objectHistory',
  'categoryHistory',
  'removedRecord',
  'trend',
  'breakdown',
  'objectsBehind',
  'searchChanges',
  'search',
  'rowsByPart',
  'attributeValues',
  'topObjects',
  'topTens',
] satisfies QueryName[];

const SLOW_IN_THE_PAST: readonly string[] = [
  'overview',
  'category',
  'treeRows',
  'treemap',
] satisfies QueryName[];

/** Whether it can take a good part of a second, and so must run off the thread that serves requests. */
export function isSlow(name: string, input: unknown): boolean {
  const asked = (input ?? {}) as { at?: unknown; where?: { length?: number } };
  if (name === 'objectsOf') return !isFromIndex(asked);
  const isOfThePast = asked.at !== undefined && SLOW_IN_THE_PAST.includes(name);
  return SLOW_QUERIES.includes(name) || isOfThePast || Boolean(asked.where?.length);
}
