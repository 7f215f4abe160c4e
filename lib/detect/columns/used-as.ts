import type { Column } from '../types';

/** What a column is read as: its fields, `measure`, `level`, or '' for nothing. */
export function usedAs({ fields, measure, level }: Column): string {
  if (fields.length > 0) return fields.join(' and ');
  if (measure !== undefined) return 'measure';
  return level === undefined ? '' : 'level';
}
