import type { Dialect } from '../store';

export function firstFormat({ name }: Dialect): string[] {
  const sqlite = name === 'sqlite';
  // Byte order on both databases, so that lists and ranges agree whatever the server's locale.
  const sorted = sqlite ? 'text' : 'text collate "C"';
  const clustered = sqlite ? 'without rowid' : '';
  const moment = sqlite ? 'date' : 'timestamptz';
  // PostgreSQL locks the category for every row that it checks, which makes a move a quarter slower.
  // The plan holds this rule under the write lock, and `check` proves it.
  const inCategory = sqlite ? 'references categories' : '';
  return [
    `create table meta (
      revision text not null, tree_revision text not null, id_matching text not null,
      next_slot integer not null, next_category integer not null, next_object integer not null)`,
    `insert into meta values ('empty', 'empty', 'ignoreCase', 0, 1, 1)`,
    `create table measures (slot integer primary key, name text not null, used integer not null)`,
    // Deferred, since a parent may be written after its child.
    `create table categories (
      seq integer primary key, key ${sorted} not null unique, id text not null, name text not null,
      parent integer references categories deferrable initially deferred)`,
    `create index categories_by_parent on categories (parent)`,
    `create table objects (
      seq integer primary key, key ${sorted} not null unique, id text not null, name text not null,
      words ${sorted} not null, category integer ${inCategory}, measures text not null)`,
    `create index objects_by_name on objects (category, substr(words, 1, 64), key)`,
    `create table totals (category integer primary key, objects integer not null, sums text not null)`,
    `create table object_words (word ${sorted} not null, seq integer not null, primary key (word, seq)) ${clustered}`,
    `create table category_words (word ${sorted} not null, seq integer not null, primary key (word, seq)) ${clustered}`,
    `create table word_counts (word ${sorted} primary key, uses integer not null) ${clustered}`,
    `create index word_counts_by_uses on word_counts (uses desc, word)`,
    `create table imports (
      id integer primary key, idempotency_key text not null unique, digest text not null, at text not null,
      who text not null, kind text not null, file_name text not null, undoes integer references imports,
      counts text not null, measures text not null, mends text not null)`,
    `create index imports_by_undoes on imports (undoes)`,
    `create table import_chunks (
      import_id integer not null references imports, start integer not null, entity text not null,
      first_seq integer not null, last_seq integer not null, body text not null, primary key (import_id, start))`,
    // The default compression costs more time than all the rest of the history.
    ...(sqlite
      ? []
      : [
          'do $$ begin alter table import_chunks alter body set compression lz4; exception when feature_not_supported then null; end $$',
        ]),
    `create index import_chunks_by_seq on import_chunks (entity, first_seq, last_seq)`,
    `create table tokens (
      id text primary key, hash text not null unique, name text not null unique, role text not null,
      created_at text not null)`,

    // better-auth's tables, under its own names.
    `create table "user" (
      id text primary key, name text not null, email text not null unique,
      "emailVerified" ${sqlite ? 'integer' : 'boolean'} not null, image text, role text not null,
      "createdAt" ${moment} not null, "updatedAt" ${moment} not null)`,
    `create table account (
      id text primary key, "accountId" text not null, "providerId" text not null,
      "userId" text not null references "user" on delete cascade, "accessToken" text, "refreshToken" text,
      "idToken" text, "accessTokenExpiresAt" ${moment}, "refreshTokenExpiresAt" ${moment}, scope text,
      password text, "createdAt" ${moment} not null, "updatedAt" ${moment} not null)`,
    `create index account_by_user on account ("userId")`,
    `create table session (
      id text primary key, token text not null unique, "userId" text not null references "user" on delete cascade,
      "expiresAt" ${moment} not null, "ipAddress" text, "userAgent" text,
      "createdAt" ${moment} not null, "updatedAt" ${moment} not null)`,
    `create index session_by_user on session ("userId")`,
    `create table verification (
      id text primary key, identifier text not null, value text not null, "expiresAt" ${moment} not null,
      "createdAt" ${moment} not null, "updatedAt" ${moment} not null)`,
    `create table "rateLimit" (
      id text primary key, key text not null unique, count integer not null, "lastRequest" bigint not null)`,
  ];
}
