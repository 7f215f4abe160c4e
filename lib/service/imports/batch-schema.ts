import * as z from 'zod';
import { isValue } from '../../base/decimal';
import { cleanText } from '../../base/ids';
import { MAX_ATTRIBUTES, MAX_DECIMALS, MAX_MEASURES, MAX_UNIT_LENGTH } from '../../base/limits';
import { grouped, quoted } from '../../base/wording';
import { DEFINED } from '../../core/model/records';
import { attributeFault, categoryIdFault, idFault, textFault } from '../../core/model/text-rules';
import type { Batch } from '../../core/rows/batch';
import type { Fault } from '../../core/rows/rows';
import { MAX_ROW_BYTES, MAX_ROWS } from '../../formats/limits';
import { text, whole } from '../validate';
import { fileRecordSchema } from './file-record';

// The server trusts no batch. These schemas hold it to the rules that the reader and `gather` apply.

type Check = (value: string) => string | undefined;

const cleanly =
  (faultOf: (value: string) => Fault | undefined): Check =>
  (value) => {
    if (value.length > MAX_ROW_BYTES) return `longer than the limit of ${grouped(MAX_ROW_BYTES)} bytes a row`;
    return (
      faultOf(value)?.message ?? (cleanText(value) === value ? undefined : `${quoted(value)} is not trimmed`)
    );
  };

const isId = cleanly(idFault);
const isCategoryId = cleanly(categoryIdFault);
const isText = cleanly(textFault);
const isValueOrBlank: Check = (value) =>
  value === '' || isValue(value) ? undefined : `${quoted(value)} is not a number in its shortest form`;

const TOO_MANY = `more than the limit of ${grouped(MAX_ROWS)} rows`;

function one(check: Check): z.ZodType<string> {
  return z
    .string()
    .transform(cleanText)
    .superRefine((value, context) => {
      const message = check(value);
      if (message) context.addIssue({ code: 'custom', message });
    });
}

/** One loop rather than a schema for each item, which would copy the list. */
function list(check: Check): z.ZodType<string[]> {
  return z.custom<string[]>(Array.isArray, 'expected a list').superRefine((values, context) => {
    if (values.length > MAX_ROWS) return context.addIssue({ code: 'custom', message: TOO_MANY });
    for (let at = 0; at < values.length; at++) {
      const message = typeof values[at] === 'string' ? check(values[at]) : 'expected text';
      if (message) return context.addIssue({ code: 'custom', message, path: [at] });
    }
  });
}

const records = {
  names: list(isText).optional(),
  categories: list(isText).optional(),
  unresolved: z.array(whole).max(MAX_ROWS),
  setAside: list(isId),
  removeMissing: z.boolean(),
  keepBlanks: z.boolean().optional(),
  keepsBelow: z.boolean().optional(),
  updateOnly: z.boolean().optional(),
  within: one(isText).optional(),
};

const columnName = one((name) => (name === '' ? 'A measure or an attribute needs a name.' : isText(name)));

function aligned(ids: string[], ...columns: (unknown[] | undefined)[]): boolean {
  return columns.every((column) => !column || column.length === ids.length);
}

const UNEVEN = 'its columns differ in length';

const attributes = z
  .array(
    z.object({ name: columnName, values: list(cleanly(attributeFault)), isPicture: z.boolean().optional() }),
  )
  .max(MAX_ATTRIBUTES, `more than the limit of ${MAX_ATTRIBUTES} attributes`)
  .optional();

const entriesIn = (forward: { objects: string[] }[]): number =>
  forward.reduce((rows, { objects }) => rows + objects.length, 0);

const tree = z
  .object({
    ids: list(isCategoryId),
    names: list(isText).optional(),
    parents: list(isText),
    entries: z.array(whole).max(MAX_ROWS).optional(),
  })
  .refine(({ ids, names, parents, entries }) => aligned(ids, names, parents, entries), UNEVEN)
  .optional();

const edit = z.discriminatedUnion('action', [
  z.object({ action: z.literal('moveObjects'), objects: list(isId), category: one(isId).nullable() }),
  z.object({ action: z.literal('deleteObjects'), objects: list(isId) }),
  z.object({
    action: z.literal('editObject'),
    id: one(isId),
    name: one(isText).optional(),
    measures: z.array(z.tuple([columnName, one(isValueOrBlank)])).max(MAX_MEASURES),
    attributes: z.array(z.tuple([columnName, one(cleanly(attributeFault))])).max(MAX_ATTRIBUTES),
  }),
  z.object({
    action: z.literal('addCategory'),
    id: one(isCategoryId),
    name: one(isText),
    parent: one(isId).nullable(),
  }),
  z.object({ action: z.literal('renameCategory'), id: one(isId), name: one(isText) }),
  z.object({ action: z.literal('moveCategory'), id: one(isId), parent: one(isId).nullable() }),
  z.object({ action: z.literal('deleteCategory'), id: one(isId) }),
  z.object({
    action: z.literal('renameDefinition'),
    of: z.enum(DEFINED),
    current: columnName,
    name: columnName,
  }),
  z.object({ action: z.literal('showAsPicture'), attribute: columnName, isPicture: z.boolean() }),
  z.object({ action: z.literal('removeDefinition'), of: z.enum(DEFINED), current: columnName }),
]);

export const batchSchema: z.ZodType<Batch> = z.discriminatedUnion('kind', [
  z
    .object({
      kind: z.literal('assignments'),
      keepBlanks: records.keepBlanks,
      keepsBelow: records.keepsBelow,
      attributes,
      tree,
      forward: z.array(
        z.object({ category: one(isText), objects: list(isId), unresolved: z.boolean().optional() }),
      ),
    })
    .refine(({ forward }) => entriesIn(forward) <= MAX_ROWS, TOO_MANY)
    .refine(
      ({ forward, attributes = [] }) =>
        attributes.every(({ values }) => values.length === entriesIn(forward)),
      UNEVEN,
    )
    .refine(
      ({ forward }) => forward.every(({ category }) => category !== ''),
      'an assignment has no category',
    ),
  z
    .object({ kind: z.literal('categories'), ids: list(isCategoryId), ...records })
    .refine(({ ids, names, categories }) => aligned(ids, names, categories), UNEVEN),
  z
    .object({
      kind: z.literal('objects'),
      ids: list(isId),
      ...records,
      measures: z
        .array(
          z.object({
            name: columnName,
            values: list(isValueOrBlank),
            unit: one(isText).pipe(z.string().max(MAX_UNIT_LENGTH)).optional(),
            decimals: whole.max(MAX_DECIMALS).optional(),
            setsUnit: z.boolean().optional(),
          }),
        )
        .max(MAX_MEASURES, `more than the limit of ${MAX_MEASURES} measures`),
      attributes,
      tree,
      replaces: whole.optional(),
    })
    .refine(
      ({ ids, names, categories, measures, attributes = [] }) =>
        aligned(ids, names, categories, ...[...measures, ...attributes].map(({ values }) => values)),
      UNEVEN,
    ),
  z.object({ kind: z.literal('edit'), edit }),
  z.object({ kind: z.literal('undo'), import: whole }),
]);

export const idempotencyKey = text.min(1).max(200);

export const commitSchema = z.object({
  /** A batch, or its `Proposal`. */
  batch: z.unknown(),
  digest: z.string().max(200),
  key: idempotencyKey,
  file: fileRecordSchema.optional(),
  /** The name to save the file's reading under, in the same transaction. */
  saveProfile: text.optional(),
});
