import * as z from 'zod';
import { KINDS } from '../../../core/rows/rows';

const lines = z.string().optional();

/** How to read and plan a file, as the command line's flags and the HTTP API's parameters both give it. */
export const importOptionsSchema = z.object({
  kind: z
    .enum([...KINDS, 'auto'])
    .optional()
    .describe(
      '`auto` decides as the page does, and takes one sheet whole. Only a profile can stand in for it.',
    ),
  profile: z.string().optional().describe('Read the file by this profile. Other parameters overrule it.'),
  saveProfile: z.string().optional().describe('With the import, save how it was read under this name.'),
  rename: z
    .array(z.string())
    .optional()
    .describe('HEADER=NAME: read the column with this header as if it had that name.'),
  map: z.array(z.string()).optional().describe('FIELD=COLUMN, where COLUMN is a header or a number from 1.'),
  measure: z
    .array(z.string())
    .optional()
    .describe('A column to read as a measure, in place of those detected.'),
  level: z
    .array(z.string())
    .optional()
    .describe('The columns of a tree with a column per level. CODE+NAME is one level with its codes.'),
  fillDown: z.boolean().optional().describe('Whether blank levels on the left repeat the row above.'),
  createCategories: z.boolean().optional().describe('Create the categories that written rows name.'),
  attribute: z.array(z.string()).optional().describe('A column to keep as text on the objects.'),
  ignore: z.array(z.string()).optional().describe('A column to leave out.'),
  addUp: z
    .boolean()
    .optional()
    .describe('The rows of one id make one object, with the sums of their measures.'),
  multiply: z
    .array(z.string())
    .optional()
    .describe('NAME=A*B: a measure that is the product of two columns.'),
  placeholder: z
    .array(z.string())
    .optional()
    .describe('A word such as n/a that stands among amounts for no value. It clears no stored one.'),
  unit: z
    .array(z.string())
    .optional()
    .describe('MEASURE=UNIT: the unit that a measure is shown in from now on.'),
  replace: z
    .int()
    .min(1)
    .optional()
    .describe('For rows without ids: the import whose objects they take the place of.'),
  append: z.boolean().optional().describe('For rows without ids: add them to those of earlier imports.'),
  rootMarker: z.string().optional().describe('A parent that marks a root.'),
  noIds: z.boolean().optional().describe('Every row is an object of its own.'),
  encoding: z.string().optional(),
  delimiter: z.string().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  sheet: z.string().optional(),
  headerLine: z.int().min(0).optional().describe('0 for a file without a header.'),
  headerRows: z.int().min(1).max(2).optional().describe('2 for a header of two rows, from `headerLine` on.'),
  keepLines: lines.describe('Lines that are data whatever they look like, such as `7,12`.'),
  skipLines: lines.describe('Lines to leave out.'),
  asWritten: z.boolean().optional().describe('Leave quotes, ids and names as the file has them.'),
  credit: z
    .enum(['negative', 'positive', 'unsigned'])
    .optional()
    .describe('The sign of amounts that are marked as credits. Debits get the other one.'),
  removeMissing: z.boolean().optional().describe('Remove the stored records that the file lacks.'),
  within: z.string().optional().describe('A category. Only records in its subtree can be missing.'),
  maxRemovals: z
    .string()
    .optional()
    .describe('N or N%: refuse to remove more. With `auto` or a profile it is 20%, from 10 records up.'),
  keepBlanks: z.boolean().optional().describe('A blank cell leaves the stored value alone.'),
  updateOnly: z.boolean().optional().describe('An unknown id is not found, rather than created.'),
  strict: z
    .boolean()
    .optional()
    .describe("Refuse the import if any row would be skipped, or the file is unlike its profile's last."),
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;
