import { Refusal } from '../../base/refusal';
import { ping } from '../../store/upkeep';
import type { Caller } from '../access';
import { failureOf } from '../failure';

/** Open to all, so the cause of a failure goes to the log alone. */
export async function health({ store }: Caller): Promise<{ status: 'ok' }> {
  try {
    await ping(store);
    return { status: 'ok' };
  } catch (error) {
    failureOf(error);
    throw new Refusal('unavailable', 'The database does not answer.');
  }
}
