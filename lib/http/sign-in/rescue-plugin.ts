import type { BetterAuthPlugin } from 'better-auth';
import { createAuthEndpoint } from 'better-auth/api';
import { setSessionCookie } from 'better-auth/cookies';
import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { RESCUE_MINUTES, redeemRescue } from '../../service/accounts/rescue';
import type { Store } from '../../store/store';

export const RESCUE_ROUTE = '/sign-in/rescue';

/** Signs in the holder of a link from `tallytree user rescue`. A POST, so that a chat's preview of the link can't use it up. */
export function rescuePlugin(store: Store): BetterAuthPlugin {
  const options = { method: 'POST', body: z.object({ token: z.string() }) } as const;
  const rescue = createAuthEndpoint(RESCUE_ROUTE, options, async (call) => {
    const { internalAdapter } = call.context;
    const id = await redeemRescue(store, call.body.token);
    const user = id && (await internalAdapter.findUserById(id));
    if (!user) {
      throw new Refusal(
        'forbidden',
        `This link is used up, incomplete, or older than ${RESCUE_MINUTES} minutes. Make a new one with: tallytree user rescue EMAIL`,
      );
    }
    await setSessionCookie(call, { user, session: await internalAdapter.createSession(user.id) });
    return call.json({});
  });
  return { id: 'rescue', endpoints: { rescue } };
}
