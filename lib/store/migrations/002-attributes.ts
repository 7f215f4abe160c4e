import type { Dialect } from '../store';

/**
 * SQLite can't drop the index of a `unique` column, which a large load must, so the table is made anew. It loses its
 * foreign key too, which slowed a large move by half. As on PostgreSQL, the plan holds that rule and `check` proves it.
 */
const OBJECTS_ON_SQLITE = [
  `alter table objects rename to former_objects`,
  `create table objects (
    seq integer primary key, key text not null, id text not null, name text not null,
    words text not null, category integer, measures text not null)`,
  `insert into objects select seq, key, id, name, words, category, measures from former_objects`,
  `drop table former_objects`,
  `create unique index objects_by_key on objects (key)`,
  `create index objects_by_name on objects (category, substr(words, 1, 64), key)`,
];

/**
 * Room for attributes, pictures, a measure's unit and decimals, profiles, webhooks, more about an import's file, new
 * encodings of the history, and users who come by their groups. No value and none of the history changes.
 */
export function attributesFormat({ name }: Dialect): string[] {
  const sorted = name === 'sqlite' ? 'text' : 'text collate "C"';
  return [
    ...(name === 'sqlite' ? OBJECTS_ON_SQLITE : []),
    `create table attributes (slot integer primary key, name text not null, used integer not null, picture integer not null default 0)`,
    `alter table meta add column picture_hosts text not null default ''`,
    `alter table meta add column next_attribute integer not null default 0`,
    `alter table objects add column attributes text not null default ''`,
    `alter table measures add column unit text not null default ''`,
    `alter table measures add column decimals integer`,
    `alter table imports add column attributes text not null default '[]'`,
    `alter table imports add column header_key text not null default ''`,
    `alter table imports add column id_prefix text not null default ''`,
    `alter table imports add column amends integer`,
    `alter table imports add column file_hash text not null default ''`,
    `alter table imports add column profile text`,
    `alter table imports add column content_hash text`,
    `alter table imports add column facts text`,
    `alter table imports add column reading text`,
    `create table profiles (
      key ${sorted} primary key, name text not null, body text not null, saved_at text not null, saved_by text not null)`,
    `create table webhooks (
      id ${sorted} primary key, url text not null, secret text not null, added_at ${sorted} not null, added_by text not null,
      delivered integer not null, failures integer not null, due_at ${sorted} not null, claim text, recent text not null)`,
    `alter table import_chunks add column version integer not null default 1`,
    `alter table "user" add column "addedRole" text`,
    `update "user" set "addedRole" = role`,
  ];
}
