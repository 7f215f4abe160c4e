import { ACTIONS } from '../../core/changes/change-set';
import type { ChangeView } from '../../core/changes/change-view';
import type { Preview } from '../../core/review/preview';
import type { Problem } from '../../core/review/problems';
import { damageTo } from '../../core/review/suggest';
import type { Kind } from '../../core/rows/rows';
import type { PlanView } from '../views';

type Option = { value: string; label: string };

export const IMPACT_FILTERS: Option[] = [
  { value: 'gains', label: 'Gains objects' },
  { value: 'losses', label: 'Loses objects' },
];

const ACTION_LABELS = { create: 'New', update: 'Changed', remove: 'Removed' };

export function changeFilters({ changes, measures, attributes }: Preview, kind?: Kind): Option[] {
  if (kind === 'assignments') {
    return [
      { value: 'wasUnassigned', label: 'Was unassigned' },
      { value: 'wasAssigned', label: 'Was in another category' },
    ];
  }
  const actions = ACTIONS.filter((action) => Object.values(changes).some((counts) => counts[action] > 0));
  const fields = [
    'name',
    ...(changes.categories.update > 0 ? ['parent'] : []),
    ...(changes.objects.update > 0
      ? ['category', ...[...measures, ...attributes].map(({ name }) => name)]
      : []),
  ];
  return [
    ...actions.map((action) => ({ value: action, label: ACTION_LABELS[action] })),
    ...(actions.includes('update') ? [...new Set(fields)] : []).map((field) => ({
      value: `field:${field}`,
      label: `Changes ${field}`,
    })),
  ];
}

export function passesChangeFilter({ action, fields }: ChangeView, filter: string): boolean {
  if (filter.startsWith('was'))
    return (
      action === 'update' &&
      fields[0].field === 'category' &&
      (fields[0].before === '') === (filter === 'wasUnassigned')
    );
  return (
    action === filter || (action === 'update' && fields.some(({ field }) => filter === `field:${field}`))
  );
}

const withCode =
  (...codes: string[]) =>
  ({ code }: Problem): boolean =>
    codes.includes(code);
const ID_CODES = ['noId', 'idTooLong', 'reservedId'];

export const PROBLEM_FILTERS: Record<string, { label: string; passes(problem: Problem): boolean }> = {
  twoRows: { label: 'In two rows', passes: ({ lines }) => lines.length === 2 },
  moreRows: { label: 'In three rows or more', passes: ({ lines }) => lines.length > 2 },
  damaged: { label: 'Damaged by a spreadsheet', passes: ({ id }) => damageTo(id) !== undefined },
  several: { label: 'In several rows', passes: ({ lines }) => lines.length > 1 },
  id: { label: 'Bad or missing id', passes: withCode(...ID_CODES) },
  noCategory: { label: 'No category', passes: withCode('noCategory') },
  cycle: { label: 'On a cycle', passes: withCode('cycle') },
  cells: {
    label: 'Unreadable cells',
    passes: (problem) => !withCode(...ID_CODES, 'noCategory', 'cycle')(problem),
  },
  notEmpty: { label: 'Still holds something', passes: withCode('notEmpty') },
  changedSince: { label: 'Changed since', passes: withCode('changedSince') },
};

export function problemFilters(kind?: Kind): PlanView['filters'] {
  const options = (...values: string[]): Option[] =>
    values.map((value) => ({ value, label: PROBLEM_FILTERS[value].label }));
  const ofKind = { assignments: ['noCategory'], categories: ['cycle'], objects: [] };
  return {
    conflicts: options('twoRows', 'moreRows'),
    objectsNotFound: options('damaged', 'several'),
    categoriesNotFound: options('damaged', 'several'),
    invalid: options('id', ...(kind ? ofKind[kind] : []), 'cells'),
    kept: kind ? [] : options('notEmpty', 'changedSince'),
  };
}
