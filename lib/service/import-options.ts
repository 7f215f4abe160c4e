import { z } from 'zod';
import { FIELDS, type Settings } from '../core/interpret/types';
import { KINDS } from '../core/rows';
import { listed, quoted } from '../core/wording';
import { Refusal } from '../read/refusal';

/** How to read and plan a file, as the command line's flags and the HTTP API's parameters both give it. */
export const importOptionsSchema = z.object({
  kind: z.enum(KINDS),
  map: z.array(z.string()).optional().describe('FIELD=COLUMN, where COLUMN is a header or a number from 1.'),
  measure: z
    .array(z.string())
    .optional()
    .describe('A column to read as a measure, in place of those detected.'),
  level: z.array(z.string()).optional().describe('The columns of a tree with a column per level.'),
  rootMarker: z.string().optional().describe('A parent that marks a root.'),
  noIds: z.boolean().optional().describe('Every row is an object of its own.'),
  encoding: z.string().optional(),
  delimiter: z.string().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  sheet: z.string().optional(),
  headerLine: z.int().min(0).optional().describe('0 for a file without a header.'),
  removeMissing: z.boolean().optional().describe('Remove the stored records that the file lacks.'),
  strict: z.boolean().optional().describe('Refuse the import if any row would be skipped.'),
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;

function mapOf({ kind, map = [] }: ImportOptions): Settings['map'] {
  const entries = map.map((pair) => {
    const [, name = '', column] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    const field = FIELDS[kind].find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (field) return [field, column || null];
    throw new Refusal(
      'usage',
      `${quoted(pair)} is not FIELD=COLUMN. The fields of ${kind} are ${listed(FIELDS[kind])}.`,
    );
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function settingsOf(options: ImportOptions): Settings {
  const { kind, rootMarker, noIds, encoding, decimal, sheet, headerLine } = options;
  if (noIds && kind !== 'objects')
    throw new Refusal('usage', 'Only the rows of an objects file can go without ids.');
  if (options.removeMissing && kind === 'assignments') {
    throw new Refusal('usage', 'Only a categories or objects file can remove what it lacks.');
  }
  const delimiter = options.delimiter?.replace(/^(tab|\\t)$/i, '\t');
  const given = { kind, rootMarker, noIds, encoding, decimal, sheet, headerLine, delimiter };
  const all = { ...given, map: mapOf(options), measures: options.measure, levels: options.level };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** Settings as the HTTP API's parameters. */
export function parametersOf({ map = {}, measures = [], levels = [], ...plain }: Settings): string {
  const pairs = [
    ...Object.entries(plain),
    ...Object.entries(map).map(([field, column]) => ['map', `${field}=${column ?? ''}`]),
    ...measures.map((column) => ['measure', column]),
    ...levels.map((column) => ['level', column]),
  ];
  return new URLSearchParams(pairs.map((pair) => pair.map(String))).toString();
}
