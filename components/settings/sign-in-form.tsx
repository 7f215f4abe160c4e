'use client';

import { useMutation } from '@tanstack/react-query';
import type { FormEvent, ReactNode } from 'react';
import { signIn } from '@/lib/client/session';
import { Alert } from '../ui/alert';

export function SignInForm(): ReactNode {
  const attempt = useMutation({
    mutationFn: (form: FormData) => signIn(String(form.get('email')), String(form.get('password'))),
  });
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    attempt.mutate(new FormData(event.currentTarget));
  };
  return (
    // `post`, so that a form sent before the page's code has loaded puts no password in the address.
    <form method="post" className="sign-in card padded stack" onSubmit={submit}>
      <h1>Sign in</h1>
      <label className="field above">
        Email address
        <input name="email" type="email" required autoComplete="username" />
      </label>
      <label className="field above">
        Password
        <input name="password" type="password" required autoComplete="current-password" />
      </label>
      {attempt.error && <Alert>{attempt.error.message}</Alert>}
      <button type="submit" className="primary" disabled={attempt.isPending || attempt.isSuccess}>
        Sign in
      </button>
      <p className="muted">An admin adds users, and sets a new password for one that is forgotten.</p>
    </form>
  );
}
