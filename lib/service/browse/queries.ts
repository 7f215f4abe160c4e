import * as z from 'zod';
import { MAX_MEASURES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { BARS } from '../../core/past/bars';
import { allow, type Caller } from '../access';
import { users } from '../accounts/users';
import { allCategories, earlierRows, namesOf, readingBasics } from '../imports/hints';
import { suggest } from '../imports/suggestions';
import { objectsBehind } from '../past/behind';
import { breakdown } from '../past/breakdown';
import { removedRecord } from '../past/removed';
import { trend } from '../past/trend';
import { timeAt, when } from '../past/when';
import { originOfProblems, profileForFile } from '../profiles/for-import';
import { profiles } from '../profiles/profiles';
import { text, validate, whole } from '../validate';
import { categoryHistory, history, importChanges, objectHistory } from './history';
import { searchChanges } from './import-changes';
import { objectsOf } from './objects';
import { search, topCategories, topCategoriesUsing, topWords } from './search';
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
const bridge = z.object({ from: when, to: at, category: text.nullable(), measure: text.optional() });
export const searchText = text.max(500);

export const QUERIES = {
  readingBasics: query(nothing, readingBasics),
  namesOf: query(z.object({ ids: z.array(z.string()).max(1000) }), namesOf),
  allCategories: query(nothing, allCategories),
  earlierRows: query(z.object({ headerKey: text.min(1) }), earlierRows),
  originOfProblems: query(z.object({ headerKey: text }), originOfProblems),
  profileForFile: query(z.object({ name: text, contentHash: text }), profileForFile),
  profiles: query(nothing, profiles),
  suggest: query(z.object({ entity: z.enum(['object', 'category']), ids: z.array(text).max(100) }), suggest),
  overview: query(z.object({ at }), (caller, request) => overview(caller, request)),
  category: query(z.object({ id: z.string(), at }), category),
  treeRows: query(
    z.object({
      at,
      root: text.nullable(),
      sort: z
        .object({
          by: z.union([z.literal('name'), figure]),
          descending: z.boolean(),
          own: z.boolean().optional(),
        })
        .optional(),
      shown: z.array(z.tuple([text, whole])),
    }),
    treeRows,
  ),
  treemap: query(z.object({ root: text.nullable(), figure, at }), treemap),
  objectsOf: query(
    z.object({
      category: text.nullable(),
      order: z.enum(['name', 'id']),
      after: z.object({ words: text, key: text }).optional(),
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
  breakdown: query(bridge, breakdown),
  objectsBehind: query(bridge.extend({ bar: z.enum(BARS) }), objectsBehind),
  search: query(z.object({ query: searchText }), search),
  topCategories: query(z.object({ figure, own: z.boolean() }), topCategories),
  topWords: query(nothing, topWords),
  topCategoriesUsing: query(z.object({ word: searchText }), topCategoriesUsing),
  history: query(z.object({ before: whole.optional(), size }), history),
  importChanges: query(z.object({ id: whole, offset: whole, size }), importChanges),
  searchChanges: query(z.object({ id: whole, search: searchText, offset: whole, size }), searchChanges),
  users: query(nothing, users),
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
] satisfies QueryName[];

const SLOW_IN_THE_PAST: readonly string[] = [
  'overview',
  'category',
  'treeRows',
  'treemap',
] satisfies QueryName[];

/** Whether it can take a good part of a second, and so must run off the thread that serves requests. */
export function isSlow(name: string, input: unknown): boolean {
  const isOfThePast = (input as { at?: unknown } | null)?.at !== undefined;
  return SLOW_QUERIES.includes(name) || (isOfThePast && SLOW_IN_THE_PAST.includes(name));
}
