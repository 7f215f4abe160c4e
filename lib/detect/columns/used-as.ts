import type { Column } from '../types';

/** What a column is read as: its fields, `measure`, `level`, `attribute`, or '' for nothing. */
export function usedAs({ fields, measure, level, attribute }: Column): string {
  if (fields.length > 0) return fields.join(' and ');
  if (measure !== undefined) return 'measure';
  if (level !== undefined) return 'level';
  return attribute === undefined ? '' : 'attribute';
}
