import type { ReactNode } from 'react';
import { type Part, partLabel } from '@/lib/core/questions/parts';

/** The blank and the rest are set apart from any value that is spelt like them. */
export function ValueName({ part }: { part: Part }): ReactNode {
  return part.value ? <bdi>{part.value}</bdi> : <em>{partLabel(part)}</em>;
}
