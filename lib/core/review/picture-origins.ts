import { firstAddress } from '../../base/web/addresses';
import { type Definition, findNamed } from '../model/records';
import type { AttributeColumn } from '../rows/rows';

const MOST_ORIGINS = 20;

/** Where a file's pictures come from, as `https://host/`, in the file's order. */
export function pictureOrigins(
  columns: readonly AttributeColumn[],
  attributes: readonly Definition[],
): string[] {
  const origins: string[] = [];
  for (const { name, values } of columns) {
    if (!findNamed(attributes, name)?.isPicture) continue;
    for (const value of values) {
      // Most cells start as an earlier one did, which spares reading them.
      const address = origins.some((origin) => value.startsWith(origin)) ? undefined : firstAddress(value);
      const origin = address && `${new URL(address).origin}/`;
      if (origin && !origins.includes(origin) && origins.push(origin) === MOST_ORIGINS) return origins;
    }
  }
  return origins;
}
