'use client';

import { useMutation } from '@tanstack/react-query';
import type { FormEvent, ReactNode } from 'react';
import { goToProvider, signIn } from '@/lib/client/session';
import { Alert } from '../ui/alert';

/** `provider` is the name of the single sign-on provider, where there is one. */
export type SignInWays = { passwords: boolean; provider?: string };

function ProviderButtons({ provider, refusal }: { provider: string; refusal?: string }): ReactNode {
  const attempt = useMutation({ mutationFn: goToProvider });
  const failure = attempt.isIdle ? refusal : attempt.error?.message;
  return (
    <>
      {failure && <Alert>{failure}</Alert>}
      {/* Not disabled after a success, since Back from the provider can restore the page as it was left. */}
      <button
        type="button"
        className="primary"
        disabled={attempt.isPending}
        onClick={() => attempt.mutate(false)}
      >
        {attempt.isPending ? 'Connecting…' : `Sign in with ${provider}`}
      </button>
      {refusal && (
        <button
          type="button"
          className="quiet"
          disabled={attempt.isPending}
          onClick={() => attempt.mutate(true)}
        >
          Use another account
        </button>
      )}
    </>
  );
}

function PasswordForm({ isOnlyWay }: { isOnlyWay: boolean }): ReactNode {
  const attempt = useMutation({
    mutationFn: (form: FormData) => signIn(String(form.get('email')), String(form.get('password'))),
  });
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    attempt.mutate(new FormData(event.currentTarget));
  };
  return (
    // `post`, so that a form sent before the page's code has loaded puts no password in the address.
    <form method="post" className="stack" onSubmit={submit}>
      <label className="field above">
        Email address
        <input name="email" type="email" required autoComplete="username" />
      </label>
      <label className="field above">
        Password
        <input name="password" type="password" required autoComplete="current-password" />
      </label>
      {attempt.error && <Alert>{attempt.error.message}</Alert>}
      <button
        type="submit"
        className={isOnlyWay ? 'primary' : undefined}
        disabled={attempt.isPending || attempt.isSuccess}
      >
        Sign in
      </button>
      <p className="muted">An admin adds users, and sets a new password for one that is forgotten.</p>
    </form>
  );
}

/** `refusal` says why the single sign-on that the browser comes back from has failed. */
export function SignInForm({ ways, refusal }: { ways: SignInWays; refusal?: string }): ReactNode {
  const { provider, passwords } = ways;
  return (
    <div className="sign-in card padded stack">
      <h1>Sign in</h1>
      {provider && <ProviderButtons provider={provider} refusal={refusal} />}
      {provider && passwords && <p className="or">or with a password</p>}
      {passwords && <PasswordForm isOnlyWay={!provider} />}
    </div>
  );
}
