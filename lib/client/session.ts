import { CONNECTION_LOST } from './requests';

const REFUSALS: Record<number, string> = {
  400: 'That email address and password do not match a user.',
  401: 'That email address and password do not match a user.',
  429: 'Too many attempts. Wait a minute, then try again.',
};

/** Loads the next page afresh, so that nothing of the last user stays in memory. */
async function change(route: string, body: object, next: string): Promise<void> {
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
  const response = await fetch(`/api/auth/${route}`, request).catch(() => undefined);
  if (!response) throw new Error(CONNECTION_LOST);
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(
      REFUSALS[response.status] ??
        problem.detail ??
        `The server answered with status ${response.status}. Try again.`,
    );
  }
  location.assign(next);
}

export function signIn(email: string, password: string): Promise<void> {
  return change('sign-in/email', { email: email.trim(), password }, '/');
}

export function signOut(): Promise<void> {
  return change('sign-out', {}, '/sign-in');
}
