import * as z from 'zod';
import { REPORT_FORMATS } from '../../core/model/report';
import { BARS } from '../../core/past/bars';
import { askQuery, piecesOfJob } from '../../service/jobs/off-thread';
import { text, whole } from '../../service/validate';
import { download, MEDIA_TYPES } from './download';
import { type Endpoint, endpoint } from './endpoint';
import { at, bom, by, root, where } from './parameters';
import { byMeasure } from './read-endpoints';

const times = {
  from: at.describe(`The earlier time. ${at.description}`),
  to: at.optional().describe('The later time, in the same way. By default it is now.'),
  where,
};
const category = text
  .optional()
  .describe('By default all objects count. An empty id stands for the unassigned.');

export const PAST_ENDPOINTS: Endpoint[] = [
  endpoint({
    name: 'compare',
    summary: "Split the difference in each category's totals into added, removed, moved and changed.",
    method: 'GET',
    path: '/compare',
    role: 'viewer',
    parameters: z.object({ ...times, format: z.enum(REPORT_FORMATS).default('json'), root, by, bom }),
    answer: REPORT_FORMATS.map((format) => MEDIA_TYPES[format]),
    run: (caller, request, { signal }) =>
      download(
        piecesOfJob(caller, 'exportComparison', request, { lane: 'light', signal }),
        { format: request.format, reads: 'history', name: 'comparison' },
        signal,
      ),
  }),
  endpoint({
    name: 'exportBehind',
    summary: 'Export the objects behind one figure of a comparison, each with its share of it.',
    method: 'GET',
    path: '/compare/objects',
    role: 'viewer',
    parameters: z.object({
      ...times,
      category,
      measure: text.optional().describe('By default the figure is the count of objects.'),
      bar: z.enum(BARS),
      bom,
    }),
    answer: [MEDIA_TYPES.csv],
    run: (caller, { category = null, ...request }, { signal }) =>
      download(
        piecesOfJob(caller, 'exportBehind', { ...request, category }, { lane: 'heavy', signal }),
        { format: 'csv', reads: 'objects', name: `objects-${request.bar}` },
        signal,
      ),
  }),
  endpoint({
    name: 'readTrend',
    summary: "Read a category's totals after each of the last 200 imports, oldest first.",
    method: 'GET',
    path: '/trend',
    role: 'viewer',
    parameters: z.object({ category, at: at.optional().describe(`Where it ends. ${at.description}`) }),
    answer: z.object({
      measures: z.array(z.string()),
      imports: z.array(
        z.object({
          id: z.int(),
          at: z.iso.datetime(),
          objects: z.int().nullable().describe('Null where the category did not exist.'),
          measures: z.record(z.string(), z.string()),
        }),
      ),
    }),
    async run(caller, { category = null, at: end }) {
      const { measures, points } = await askQuery(caller, 'trend', { category, at: end });
      return {
        measures: measures.map(({ name }) => name),
        imports: points.map(({ import: id, at: moment, figures: [objects, ...sums] }) => ({
          id,
          at: moment,
          objects: objects === '' ? null : Number(objects),
          measures: byMeasure(measures, sums),
        })),
      };
    },
  }),
  endpoint({
    name: 'exportChanges',
    summary: "Export an import's changes, a row for each changed field.",
    method: 'GET',
    path: '/imports/{id}/export',
    role: 'viewer',
    parameters: z.object({ id: whole, bom }),
    answer: [MEDIA_TYPES.csv],
    run: (caller, request, { signal }) =>
      download(
        piecesOfJob(caller, 'exportChanges', request, { lane: 'heavy', signal }),
        { format: 'csv', reads: 'objects', name: `import-${request.id}` },
        signal,
      ),
  }),
];
