import { noChanges } from '../model/records';
import type { Plan } from './types';

export function emptyPlan(): Plan {
  return { changes: noChanges(), verdicts: new Uint8Array(), problems: [], notices: [] };
}
