import type { BetterAuthPlugin } from 'better-auth';
import { failureOf } from '../../service/failure';
import { log } from '../../service/log';
import { PROVIDER_ID } from '../../store/settings/accounts';
import { problemResponse } from '../problem';
import { type Flow, finishFlow, startFlow } from './provider-flow';
import { backToSignIn } from './refusal-cookie';

export const START_ROUTE = `/sign-in/${PROVIDER_ID}`;
export const CALLBACK_ROUTE = `/callback/${PROVIDER_ID}`;

/** The refusals whose messages an operator needs. The others may name people. */
const LOGGED_IN_FULL = ['unavailable', 'providerFault'];

/** Serves single sign-on. As a plugin it comes after the rate limit, which so bounds the requests to the provider too. */
export function providerPlugin(flow: Flow): BetterAuthPlugin {
  return {
    id: 'provider',
    async onRequest(request) {
      const { pathname } = new URL(request.url);
      const isStart = pathname.endsWith(START_ROUTE);
      if (!isStart && !pathname.endsWith(CALLBACK_ROUTE)) return undefined;
      const response = await (isStart ? startFlow : finishFlow)(flow, request).catch((error: unknown) => {
        const { code, message } = failureOf(error);
        log('signInRefused', { code, ...(LOGGED_IN_FULL.includes(code) && { message }) });
        return isStart ? problemResponse({ code, message }) : backToSignIn(message);
      });
      return { response };
    },
  };
}
