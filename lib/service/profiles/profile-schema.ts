import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { REMOVAL_LIMIT } from '../../core/rows/guards';
import { KINDS } from '../../core/rows/rows';
import type { SavedReading } from '../../detect/profiles/saved-reading';
import { isSound } from '../../detect/profiles/settings-for-reading';
import { FIELDS } from '../../detect/types';
import { MAX_COLUMNS } from '../../formats/limits';
import type { ProfileRow } from '../../store/settings/profiles';
import { text, whole } from '../validate';

// What is stored of a profile. It is part of the store's format, so keys may only be added.

const ref = z.union([z.string(), z.int().min(1)]);
/** The rows' headings make one column more. */
const some = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item).max(MAX_COLUMNS + 1);

export const readingSchema: z.ZodType<SavedReading> = z.object({
  columns: some(z.string()),
  headerRows: whole.max(2),
  settings: z
    .object({
      encoding: z.string(),
      delimiter: z.string(),
      sheet: z.string(),
      asWritten: z.boolean(),
      decimal: z.enum(['point', 'comma']),
      credit: z.enum(['negative', 'positive', 'unsigned']),
      renamed: some(z.string()),
      map: z.partialRecord(z.enum(Object.values(FIELDS).flat()), ref),
      noIds: z.boolean(),
      levels: some(ref),
      fillDown: z.boolean(),
      rootMarker: z.string(),
      measures: some(ref),
      multiply: some(z.string()),
      placeholders: some(z.string()),
      attributes: some(ref),
      ignored: some(ref),
      createCategories: z.boolean(),
      addUp: z.boolean(),
      append: z.boolean(),
    })
    .partial()
    .extend({ kind: z.enum(KINDS) }),
  guards: z
    .object({
      keepBlanks: z.boolean(),
      updateOnly: z.boolean(),
      removeMissing: z.boolean(),
      within: text,
      maxRemovals: z.string().regex(REMOVAL_LIMIT),
      strict: z.boolean(),
    })
    .partial(),
  sheets: some(z.string()).optional(),
  replacesLast: z.boolean().optional(),
  problemsColumns: some(z.string()).optional(),
});

export const replacementSchema = z.object({
  type: z.literal('replace'),
  entity: z.enum(['object', 'category']),
  from: z.string(),
  to: z.string(),
});

const bodySchema = z.object({
  reading: readingSchema,
  mends: z.array(replacementSchema),
  /** The import that it was saved from. */
  savedFrom: whole.optional(),
  /** The latest import when it was first saved. Those before that with its name were by another profile. */
  since: whole,
});

export type ProfileBody = z.infer<typeof bodySchema>;
export type Profile = Omit<ProfileRow, 'body'> & ProfileBody;

function parsedAs<T>(schema: z.ZodType<T>, json: string): T | undefined {
  try {
    return schema.safeParse(JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}

/** `undefined` for one that is damaged. */
export function readingIn(json: string): SavedReading | undefined {
  const reading = parsedAs(readingSchema, json);
  return reading && isSound(reading) ? reading : undefined;
}

/** `undefined` for one that is damaged. */
export function profileIn({ body, ...row }: ProfileRow): Profile | undefined {
  const parsed = parsedAs(bodySchema, body);
  return parsed && isSound(parsed.reading) ? { ...row, ...parsed } : undefined;
}

export function damagedProfile(name: string): Refusal {
  return new Refusal(
    'damagedProfile',
    `The profile ${quoted(name)} is damaged, and can't be used. Import a file without it and save the profile anew, or remove it.`,
  );
}
