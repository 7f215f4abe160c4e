import { Refusal } from '../../base/refusal';
import { within } from '../../base/within';
import { ping } from '../../store/upkeep/file';
import type { Caller } from '../access';
import { attempt } from '../failure';

/** Load balancers commonly allow five seconds. */
const PATIENCE_MS = 4_000;

/** Open to all, so the cause of a failure goes to the log alone. */
export async function health({ store }: Caller): Promise<{ status: 'ok' }> {
  const pinged = await within(
    PATIENCE_MS,
    attempt(() => ping(store)),
  );
  if (pinged?.ok) return { status: 'ok' };
  throw new Refusal('unavailable', 'The database does not answer.');
}
