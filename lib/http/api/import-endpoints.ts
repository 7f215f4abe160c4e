import * as z from 'zod';
import { ACTIONS, totalChanges } from '../../core/changes/change-set';
import { KINDS } from '../../core/rows/rows';
import { history, importChanges, importEntry } from '../../service/browse/history';
import { idempotencyKey } from '../../service/imports/batch-schema';
import { type ImportOptions, importOptionsSchema } from '../../service/imports/file/import-options';
import { changeCountsSchema, planReportSchema, rowCountsSchema } from '../../service/imports/plan-report';
import type { Bytes } from '../../service/jobs/jobs';
import { laneOfFile } from '../../service/jobs/lanes';
import { type Lane, runJob, streamJob } from '../../service/jobs/run-job';
import { text, whole } from '../../service/validate';
import { type Endpoint, endpoint, KEY_HEADER } from './endpoint';

const receipt = z.object({
  id: z.int(),
  at: z.iso.datetime(),
  who: z.string(),
  kind: z.enum([...KINDS, 'edit', 'undo']),
  fileName: z.string(),
  profile: z.string().nullable(),
  rows: rowCountsSchema,
  changes: changeCountsSchema,
  undoes: z.int().nullable(),
});
const entry = receipt.extend({ summary: z.string(), undoneBy: z.int().nullable() });

const change = z.object({
  entity: z.enum(['measure', 'attribute', 'category', 'object']),
  action: z.enum(ACTIONS),
  id: z.string(),
  name: z.string(),
  fields: z.array(
    z.object({
      field: z.string(),
      before: z.string(),
      after: z.string(),
      measure: z.literal(true).optional(),
      attribute: z.literal(true).optional(),
      unit: z.string().optional(),
      decimals: z.int().optional(),
      beforeName: z.string().optional(),
      afterName: z.string().optional(),
    }),
  ),
});

const confirmation = {
  digest: z.string().max(200).describe("The preview's digest."),
  [KEY_HEADER]: idempotencyKey.describe(
    'The same request with the same key writes nothing, and gives the same receipt.',
  ),
};
const page = {
  cursor: whole.default(0).describe('From the page before.'),
  limit: z.int().min(1).max(1000).default(100),
};

function laneOf(body: Bytes, { removeMissing, replace, profile }: ImportOptions): Lane {
  return laneOfFile(body, removeMissing || replace !== undefined || profile !== undefined);
}

export const IMPORT_ENDPOINTS: Endpoint[] = [
  endpoint({
    name: 'previewFile',
    summary: 'Say what a file would do. Writes nothing.',
    method: 'POST',
    path: '/previews',
    role: 'importer',
    parameters: importOptionsSchema,
    takesFile: true,
    answer: planReportSchema,
    async run(caller, options, { upload, signal }) {
      const { bytes: body } = await upload();
      return streamJob(caller, 'previewFile', { body, options }, { lane: laneOf(body, options), signal });
    },
  }),
  endpoint({
    name: 'commitFile',
    summary: 'Import a file that was previewed with the same parameters.',
    method: 'POST',
    path: '/imports',
    role: 'importer',
    parameters: importOptionsSchema.extend({
      ...confirmation,
      fileName: text
        .max(1000)
        .optional()
        .describe('For the history. By default it is the name in the form, if any.'),
    }),
    takesFile: true,
    status: 201,
    answer: receipt,
    async run(caller, { digest, [KEY_HEADER]: key, fileName: given, ...options }, { upload }) {
      const { bytes: body, name = '' } = await upload();
      const fileName = given ?? name;
      return runJob(
        caller,
        'commitFile',
        { body, options, fileName, digest, key },
        { lane: laneOf(body, options) },
      );
    },
  }),
  endpoint({
    name: 'listImports',
    summary: 'List imports in the order of their commits. Ask again with the cursor to follow new ones.',
    method: 'GET',
    path: '/imports',
    role: 'viewer',
    parameters: z.object(page),
    answer: z.object({ imports: z.array(entry), cursor: z.int(), more: z.boolean() }),
    async run(caller, { cursor, limit }) {
      const found = await history(caller, { after: cursor, size: limit + 1 });
      const imports = found.slice(0, limit);
      return { imports, cursor: imports.at(-1)?.id ?? cursor, more: found.length > limit };
    },
  }),
  endpoint({
    name: 'readImport',
    summary:
      "Read an import, with its file's control totals and first 1,000 skipped rows where they were kept.",
    method: 'GET',
    path: '/imports/{id}',
    role: 'viewer',
    parameters: z.object({ id: whole }),
    answer: entry.extend({
      mends: z.array(z.string()),
      control: planReportSchema.shape.control,
      skipped: z.array(z.object({ line: z.int(), reason: z.string() })).optional(),
    }),
    async run(caller, parameters) {
      const { control, ...details } = await importEntry(caller, parameters);
      return {
        ...details,
        control: control?.map(({ name, file, taken, skipped }) => ({ measure: name, file, taken, skipped })),
      };
    },
  }),
  endpoint({
    name: 'listChanges',
    summary: "List an import's changes, with the old and new value of each changed field.",
    method: 'GET',
    path: '/imports/{id}/changes',
    role: 'viewer',
    parameters: z.object({ id: whole, ...page }),
    answer: z.object({ changes: z.array(change), cursor: z.int(), more: z.boolean() }),
    async run(caller, { id, cursor, limit }) {
      const total = totalChanges((await importEntry(caller, { id })).changes);
      const changes = await importChanges(caller, { id, offset: cursor, size: limit });
      return { changes, cursor: cursor + changes.length, more: cursor + changes.length < total };
    },
  }),
  endpoint({
    name: 'previewUndo',
    summary: 'Say what undoing an import would do. Writes nothing.',
    method: 'GET',
    path: '/imports/{id}/undo',
    role: 'importer',
    parameters: z.object({ id: whole }),
    answer: planReportSchema,
    run: async (caller, { id }, { signal }) =>
      streamJob(caller, 'previewUndo', { id }, { lane: 'heavy', signal }),
  }),
  endpoint({
    name: 'commitUndo',
    summary: 'Undo an import as it was previewed.',
    method: 'POST',
    path: '/imports/{id}/undo',
    role: 'importer',
    parameters: z.object({ id: whole, ...confirmation }),
    status: 201,
    answer: receipt,
    run: (caller, { id, digest, [KEY_HEADER]: key }) =>
      runJob(caller, 'commitUndo', { id, digest, key }, { lane: 'heavy' }),
  }),
];
