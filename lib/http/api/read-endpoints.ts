import * as z from 'zod';
import { isRefusal, Refusal } from '../../base/refusal';
import { KINDS } from '../../core/rows/rows';
import type { Caller } from '../../service/access';
import { exportRecords } from '../../service/browse/export';
import { object } from '../../service/browse/objects';
import { searchText, topRequest } from '../../service/browse/queries';
import { exportReport, REPORT_FORMS, type ReportRequest } from '../../service/browse/report';
import { askQuery, piecesOfJob } from '../../service/jobs/off-thread';
import { briefly, type RecordEntity, removalSentence } from '../../service/past/removed';
import { health } from '../../service/upkeep/health';
import { text } from '../../service/validate';
import { download, MEDIA_TYPES } from './download';
import { byQuery, type Endpoint, endpoint } from './endpoint';
import { at, bom, by, root, where } from './parameters';

const values = z.record(z.string(), z.string()).describe('Exact numbers as text, by measure.');
const totals = z.object({ objects: z.int(), measures: values });
const named = z.object({ id: z.string(), name: z.string() });
const byId = z.object({ id: text });
const then = { at: at.optional().describe(`As it stood then. ${at.description}`), where };
const exported = { root, bom, where };
const ranking = z.object({
  by: z.string().nullable().describe('The measure, or null for a count.'),
  top: z.array(named.extend({ figure: z.string() })),
});

export function byMeasure(measures: readonly { name: string }[], figures: string[]): Record<string, string> {
  return Object.fromEntries(
    measures.map(({ name }, place) => [name, figures[place]]).filter(([, value]) => value !== ''),
  );
}

/** For a `catch`: where the record is not found because an import removed it, the refusal says so. */
function tellRemoval(caller: Caller, entity: RecordEntity, id: string): (error: unknown) => Promise<never> {
  return async (error) => {
    if (!isRefusal(error) || error.code !== 'notFound') throw error;
    const removed = await askQuery(caller, 'removedRecord', { entity, id });
    throw removed ? new Refusal('notFound', `${error.message} ${removalSentence(removed)}`) : error;
  };
}

function downloadReport(
  caller: Caller,
  request: ReportRequest,
  signal: AbortSignal,
  name?: string,
): Promise<Response> {
  const { format, withObjects } = request;
  if (request.at === undefined && !request.where && request.by === undefined && format !== 'xlsx')
    return download(exportReport(caller, request), { format, reads: 'tree', name }, signal);
  const pieces = piecesOfJob(caller, 'exportReport', request, {
    lane: withObjects ? 'heavy' : 'light',
    signal,
  });
  return download(pieces, { format, reads: withObjects ? 'objects' : 'history', name }, signal);
}

const BY_PATH: Endpoint[] = [
  endpoint({
    name: 'readCategory',
    summary: 'Read a category with its own and its rolled-up totals.',
    method: 'GET',
    path: '/categories/{id}',
    role: 'viewer',
    parameters: byId.extend(then),
    answer: named.extend({ parent: z.string().nullable(), path: z.array(named), own: totals, totals }),
    async run(caller, parameters) {
      const found = askQuery(caller, 'category', parameters);
      const { id, name, parent, path, measures, ...figures } = await (parameters.at === undefined
        ? found.catch(tellRemoval(caller, 'categories', parameters.id))
        : found);
      const totalsOf = ([objects, ...sums]: string[]): z.infer<typeof totals> => ({
        objects: Number(objects),
        measures: byMeasure(measures, sums),
      });
      return { id, name, parent, path, own: totalsOf(figures.own), totals: totalsOf(figures.totals) };
    },
  }),
  endpoint({
    name: 'readSubtree',
    summary: 'Read a category and all below it, depth-first, with their rolled-up totals.',
    method: 'GET',
    path: '/categories/{id}/subtree',
    role: 'viewer',
    parameters: byId.extend(then),
    answer: z.object({
      measures: z.array(z.string()),
      categories: z.array(named.extend({ parent: z.string().nullable(), level: z.int(), ...totals.shape })),
    }),
    run: (caller, { id, ...time }, { signal }) =>
      downloadReport(caller, { format: 'json', root: id, bom: false, ...time }, signal),
  }),
  endpoint({
    name: 'readObject',
    summary: 'Read an object.',
    method: 'GET',
    path: '/objects/{id}',
    role: 'viewer',
    parameters: byId,
    answer: named.extend({
      category: named.nullable(),
      measures: values,
      attributes: z.record(z.string(), z.string()),
    }),
    async run(caller, parameters) {
      const found = await object(caller, parameters).catch(tellRemoval(caller, 'objects', parameters.id));
      return {
        id: found.id,
        name: found.name,
        category: found.category,
        measures: byMeasure(found.measures, found.values),
        attributes: Object.fromEntries(found.attributes),
      };
    },
  }),
];

export const READ_ENDPOINTS: Endpoint[] = [
  ...BY_PATH,
  // `/categories/{id}` is also `/categories?id=`, and `/categories/{id}/subtree` is `/subtree?id=`.
  ...BY_PATH.map((read) => byQuery(read, read.path.replace('/categories/{id}/', '/').replace('/{id}', ''))),
  endpoint({
    name: 'search',
    summary:
      'Find categories and objects by id, or by the beginnings of words in their names and attributes.',
    method: 'GET',
    path: '/search',
    role: 'viewer',
    parameters: z.object({ q: searchText, where }),
    answer: z.object({
      categories: z.array(named.extend({ path: z.array(z.string()) })),
      objects: z.array(
        named.extend({
          category: named.nullable(),
          picture: z
            .string()
            .optional()
            .describe("Only where it has one: a mark that changes with the picture's address."),
          foundIn: z
            .array(z.object({ attribute: z.string(), text: z.string() }))
            .optional()
            .describe('The attributes that hold words which its name lacks. A long text is cut.'),
        }),
      ),
      more: z.boolean(),
      removed: named
        .extend({ import: z.int() })
        .optional()
        .describe('The object of that id, if it is gone, and the import that removed it.'),
    }),
    async run(caller, { q, ...filter }) {
      const found = await askQuery(caller, 'search', { query: q, ...filter });
      const removed = await askQuery(caller, 'removedRecord', { entity: 'objects', id: q });
      return removed ? { ...found, removed: briefly(removed) } : found;
    },
  }),
  endpoint({
    name: 'readTop',
    summary: 'Read the top ten categories, objects and words.',
    method: 'GET',
    path: '/top',
    role: 'viewer',
    parameters: topRequest,
    answer: z.object({
      categories: ranking.optional(),
      objects: ranking.optional(),
      words: z.array(z.object({ word: z.string(), uses: z.int() })).optional(),
    }),
    run: (caller, request) => askQuery(caller, 'topTens', request),
  }),
  endpoint({
    name: 'exportReport',
    summary: 'Export the totals of every category.',
    method: 'GET',
    path: '/export/report',
    role: 'viewer',
    parameters: z.object({
      format: z.enum(REPORT_FORMS).default('text'),
      ...exported,
      ...then,
      by,
      withObjects: z.boolean().optional().describe('Give the workbook a second sheet, of the objects.'),
    }),
    answer: REPORT_FORMS.map((format) => MEDIA_TYPES[format]),
    run: (caller, request, { signal }) => downloadReport(caller, request, signal, 'report'),
  }),
  endpoint({
    name: 'exportRecords',
    summary: 'Export assignments, categories or objects, in a form that imports without a change.',
    method: 'GET',
    path: '/export/{kind}',
    role: 'viewer',
    parameters: z.object({
      kind: z.enum(KINDS),
      format: z.enum(['csv', 'xlsx']).default('csv'),
      ...exported,
      flat: z
        .boolean()
        .optional()
        .describe('For objects: a column for each level, in place of the category.'),
    }),
    answer: [MEDIA_TYPES.csv, MEDIA_TYPES.xlsx],
    run(caller, request, { signal }) {
      const { format, kind } = request;
      const reads = kind === 'categories' ? 'tree' : 'objects';
      return download(exportRecords(caller, request), { format, reads, name: kind }, signal);
    },
  }),
  endpoint({
    name: 'health',
    summary: 'Check that the server can read its database.',
    method: 'GET',
    path: '/health',
    role: null,
    parameters: z.object({}),
    answer: z.object({ status: z.literal('ok') }),
    run: health,
  }),
];
