import * as z from 'zod';
import { MAX_MEASURES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { allow, type Caller } from '../access';
import { users } from '../accounts/users';
import { allCategories, earlierRows, namesOf, readingBasics } from '../imports/hints';
import { suggest } from '../imports/suggestions';
import { originOfProblems, profileForFile } from '../profiles/for-import';
import { profiles } from '../profiles/profiles';
import { text, validate, whole } from '../validate';
import { history, importChanges, objectHistory } from './history';
import { objectsOf } from './objects';
import { search, topCategories, topCategoriesUsing, topWords } from './search';
import { treemap, treeRows } from './tree';

// What the pages may ask, by name. The browser takes its types from here.

type Query<I, O> = { input: z.ZodType<I>; run(caller: Caller, input: I): Promise<O> };

function query<I, O>(input: z.ZodType<I>, run: Query<I, O>['run']): Query<I, O> {
  return { input, run };
}

const nothing = z.object({});
const figure = z.int().min(0).max(MAX_MEASURES);
const size = z.int().min(1).max(1000);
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
  treeRows: query(
    z.object({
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
  treemap: query(z.object({ root: text.nullable(), figure }), treemap),
  objectsOf: query(
    z.object({
      category: text.nullable(),
      order: z.enum(['name', 'id']),
      after: z.object({ words: text, key: text }).optional(),
    }),
    objectsOf,
  ),
  objectHistory: query(z.object({ id: text }), objectHistory),
  search: query(z.object({ query: searchText }), search),
  topCategories: query(z.object({ figure, own: z.boolean() }), topCategories),
  topWords: query(nothing, topWords),
  topCategoriesUsing: query(z.object({ word: searchText }), topCategoriesUsing),
  history: query(z.object({ before: whole.optional(), size }), history),
  importChanges: query(z.object({ id: whole, offset: whole, size }), importChanges),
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

/** These can take a good part of a second, so they run off the thread that serves requests. */
export const SLOW_QUERIES: readonly string[] = [
  'suggest',
  'allCategories',
  'topCategoriesUsing',
] satisfies QueryName[];
