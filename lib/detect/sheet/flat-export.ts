import { isAmong } from '../../core/model/records';
import { storedShares } from '../columns/infer-columns';
import type { Layout } from '../layout/layout';
import type { Settings, StoreHints } from '../types';
import { hasPlace } from './objects-settings';

/**
 * Our own flat sheet of stored objects is read by the places of its first columns. Going by headers, an attribute
 * called `Name` or `Level 2` could be taken for one of those.
 */
export async function withFlatExport(layout: Layout, given: Settings, hints: StoreHints): Promise<Settings> {
  const { headers } = layout;
  if (headers.slice(0, 4).join('\0') !== 'id\0name\0level 1\0level 2') return given;
  if (hasPlace(given) || (given.kind ?? 'objects') !== 'objects') return given;
  if ((await storedShares(layout, 0, hints)).objects === 0) return given;
  const isLevel = (column: number): boolean =>
    headers[column] === `level ${column - 1}` &&
    (!isAmong(headers[column], [...hints.measures, ...hints.attributes]) ||
      isAmong(headers[column], headers.slice(column + 1)));
  const levels = [3, 4];
  while (isLevel(levels.length + 2)) levels.push(levels.length + 3);
  return { fillDown: false, ...given, kind: 'objects', levels, map: { id: 1, name: 2, ...given.map } };
}
