import { Refusal } from '../../base/refusal';

// How a single sign-on fails before it is known who asks. After that, `service/accounts/admit.ts` decides.

export function providerDown(cause: string): Refusal {
  return new Refusal(
    'unavailable',
    `The sign-in provider can't be reached (${cause}). Try again in a few minutes.`,
  );
}

export function providerFault(cause: string): Refusal {
  return new Refusal('providerFault', `Single sign-on failed: ${cause}. Tell whoever runs Tallytree.`);
}

/** An OAuth error's code. Anything else that a provider sends is neither shown nor logged. */
export function errorCode(error: unknown): string {
  return typeof error === 'string' && /^[a-z_]{1,50}$/.test(error) ? error : 'no reason given';
}

export function badToken(): Refusal {
  return new Refusal(
    'badToken',
    "The provider's ID token is missing, or has a wrong signature, issuer, audience, nonce or time. " +
      'Try again. If it stays so, ask whoever runs Tallytree to check its clock and its settings.',
  );
}

export function badState(): Refusal {
  return new Refusal('badState', 'This sign-in took too long, or was not begun in this tab. Try again.');
}

/** What one of better-auth's error codes means to the user, or one that it passes on from the provider. */
export function refusalFor(error: string): Refusal {
  if (error.startsWith('state_')) return badState();
  if (error === 'unable_to_get_user_info' || error === 'issuer_mismatch') return badToken();
  if (error !== 'access_denied') return providerFault(`it ended with an error (${errorCode(error)})`);
  return new Refusal(
    'denied',
    'The sign-in was cancelled, or the provider does not let you use Tallytree. Try again, or ask whoever manages your account there.',
  );
}
