import { CONNECTION_LOST } from './requests';

const REFUSALS: Record<number, string> = {
  400: 'That email address and password do not match a user.',
  401: 'That email address and password do not match a user.',
  429: 'Too many attempts. Wait a minute, then try again.',
};

async function post(route: string, body: object): Promise<Response> {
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
  return response;
}

/** Loads the next page afresh, so that nothing of the last user stays in memory. */
async function change(route: string, body: object, next: string): Promise<void> {
  await post(route, body);
  location.assign(next);
}

export function signIn(email: string, password: string): Promise<void> {
  return change('sign-in/email', { email: email.trim(), password }, '/');
}

/** Goes by script, since the policy's `form-action` would stop a form's redirect to the provider. */
export async function goToProvider(anotherAccount: boolean): Promise<void> {
  const response = await post(`sign-in/oidc${anotherAccount ? '?another' : ''}`, {});
  location.assign((await response.json()).url);
}

export function signInByRescue(token: string): Promise<void> {
  return change('sign-in/rescue', { token }, '/settings');
}

export function signOut(): Promise<void> {
  return change('sign-out', {}, '/sign-in');
}
