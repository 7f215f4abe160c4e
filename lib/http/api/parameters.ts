import * as z from 'zod';
import { when } from '../../service/past/when';
import { where as conditions, text } from '../../service/validate';

// Parameters that several endpoints take.

export const root = text.optional().describe('Only this category and those below it.');

export const bom = z
  .boolean()
  .default(false)
  .describe('Start CSV with the byte-order mark that Excel needs.');

export const at = when.describe(
  "An import's number (0 is before the first), a day, which ends in UTC, or a moment with its offset.",
);

export const where = conditions.optional();

export const by = text.optional().describe("Break the totals down by this attribute's values.");
