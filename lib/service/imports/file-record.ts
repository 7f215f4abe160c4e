import * as z from 'zod';
import { isValue } from '../../base/decimal';
import { MAX_ATTRIBUTES, MAX_DECIMALS, MAX_MEASURES, MAX_UNIT_LENGTH } from '../../base/limits';
import { type FileFacts, MOST_REASON_LENGTH, MOST_SKIPPED_KEPT } from '../../core/review/file-facts';
import type { Mend } from '../../core/rows/mends';
import { readingSchema, replacementSchema } from '../profiles/profile-schema';
import { text, whole } from '../validate';

const mendSchema: z.ZodType<Mend> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('editCell'), line: whole, column: whole, text: z.string() }),
  z.object({ type: z.literal('leaveOut'), lines: z.array(whole) }),
  z.object({ type: z.literal('pick'), id: z.string(), line: whole }),
  z.object({ type: z.literal('create'), category: z.string() }),
  z.object({ type: z.literal('settleAll'), winner: z.enum(['first', 'last']) }),
  z.object({ type: z.literal('doNotCreate'), category: z.string() }),
  replacementSchema,
]);

/** A sum may have more digits than a value. */
const sum = z.string().regex(/^-?\d{1,40}(\.\d{1,9})?$/);

const factsSchema: z.ZodType<FileFacts> = z.object({
  control: z
    .array(
      z.object({
        name: z.string(),
        unit: z.string().max(MAX_UNIT_LENGTH).optional(),
        decimals: whole.max(MAX_DECIMALS).optional(),
        file: sum,
        taken: sum,
        skipped: sum,
        stated: z.object({ line: whole, value: z.string().refine(isValue), agrees: z.boolean() }).optional(),
      }),
    )
    .max(MAX_MEASURES),
  skipped: z
    .array(z.object({ line: whole, reason: z.string().max(MOST_REASON_LENGTH) }))
    .max(MOST_SKIPPED_KEPT),
  rows: whole,
  columns: z
    .array(z.object({ name: z.string(), filled: whole, median: z.number().positive().optional() }))
    .max(MAX_MEASURES + MAX_ATTRIBUTES + 2),
});

const shortHash = z.string().regex(/^[\da-f]{12}$/);

/** For the record only: the server may never have seen the file, and no change of a record depends on this. */
export const fileRecordSchema = z.object({
  name: text.max(1000),
  rows: z.object({
    total: whole,
    create: whole,
    update: whole,
    unchanged: whole,
    duplicate: whole,
    conflict: whole,
    notFound: whole,
    invalid: whole,
  }),
  mends: z.array(mendSchema),
  source: z.object({ headerKey: shortHash, idPrefix: shortHash }).optional(),
  facts: factsSchema.optional(),
  contentHash: z
    .string()
    .regex(/^[\da-f]{24}$/)
    .optional(),
  amends: whole.optional(),
  reading: readingSchema.optional(),
  /** The profile that it was read by. */
  profile: text.max(200).optional(),
});
