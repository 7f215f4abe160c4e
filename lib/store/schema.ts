import type { Generated } from 'kysely';

/** A moment: ISO text on SQLite, `timestamptz` on PostgreSQL, as better-auth expects of each. */
type Moment = string | Date;

type WordRow = { word: string; seq: number };

export type Schema = {
  schema_version: { version: number };
  /** One row. */
  meta: {
    /** Random rather than counted, so that a restored backup never meets a cache of another history. */
    revision: string;
    /** Changes only when the categories or their keys do. */
    tree_revision: string;
    id_matching: string;
    next_slot: number;
    next_category: number;
    next_object: number;
    next_attribute: number;
    /** With commas between. */
    picture_hosts: Generated<string>;
  };
  /** `unit` is '' and `decimals` null where they are not known. */
  measures: { slot: number; name: string; used: number; unit: Generated<string>; decimals: number | null };
  /** `picture` is 1 or 0. */
  attributes: { slot: number; name: string; used: number; picture: Generated<number> };
  categories: { seq: number; key: string; id: string; name: string; parent: number | null };
  objects: {
    seq: number;
    key: string;
    id: string;
    name: string;
    /** The name's folded words, to sort and filter by alike on both databases. */
    words: string;
    category: number | null;
    measures: string;
    /** Its texts by the attributes' slots, or '' for none. */
    attributes: Generated<string>;
  };
  /** Each category's own totals. Category 0 has those of the unassigned objects. */
  totals: { category: number; objects: number; sums: string };
  object_words: WordRow;
  category_words: WordRow;
  word_counts: { word: string; uses: number };
  imports: {
    id: number;
    idempotency_key: string;
    digest: string;
    at: string;
    who: string;
    kind: string;
    file_name: string;
    undoes: number | null;
    /** These four are JSON. */
    counts: string;
    measures: string;
    attributes: Generated<string>;
    mends: string;
    /** Both are '' unless the rows had no ids: see `RowSource`. */
    header_key: Generated<string>;
    id_prefix: Generated<string>;
    amends: number | null;
    /** '' unless the file came through the HTTP API: see `hashOfFile`. */
    file_hash: Generated<string>;
    profile: string | null;
    /** Of the file's bytes alone. */
    content_hash: string | null;
    /** `FileFacts` as JSON. */
    facts: string | null;
    /** `SavedReading` as JSON. */
    reading: string | null;
  };
  /** `key` is the name without its letter case, and `body` is JSON. */
  profiles: { key: string; name: string; body: string; saved_at: string; saved_by: string };
  import_chunks: {
    import_id: number;
    /** How many of the import's changes come before this chunk. */
    start: number;
    entity: string;
    first_seq: number;
    last_seq: number;
    body: string;
    /** Of the body's encoding: see `core/changes/chunks.ts`. */
    version: number;
  };
  webhooks: {
    id: string;
    url: string;
    secret: string;
    added_at: string;
    added_by: string;
    /** The last import that it has had, or that was there before it. */
    delivered: number;
    /** How often the next one has failed, and when it may be tried. */
    failures: number;
    due_at: string;
    /** Marks the try that is under way, which holds until `due_at`. */
    claim: string | null;
    /** Its latest tries, as JSON. */
    recent: string;
  };
  tokens: { id: string; hash: string; name: string; role: string; created_at: string };
  // The columns of better-auth's tables that our own code uses.
  user: {
    id: string;
    name: string;
    email: string;
    emailVerified: boolean | number;
    role: string;
    /** The role that an admin gave, which holds while no group gives one. Null for a user whom no admin added. */
    addedRole: string | null;
    createdAt: Moment;
    updatedAt: Moment;
  };
  account: {
    id: string;
    accountId: string;
    providerId: string;
    userId: string;
    password: string | null;
    createdAt: Moment;
    updatedAt: Moment;
  };
  session: { userId: string };
  /** Rescue links: `identifier` is the hash of a link's token, and `value` the user's id. */
  verification: {
    id: string;
    identifier: string;
    value: string;
    expiresAt: Moment;
    createdAt: Moment;
    updatedAt: Moment;
  };
};
