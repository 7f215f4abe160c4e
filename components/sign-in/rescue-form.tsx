'use client';

import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { signInByRescue } from '@/lib/client/session';
import { Alert } from '../ui/alert';

export function RescueForm(): ReactNode {
  const attempt = useMutation({ mutationFn: () => signInByRescue(location.hash.slice(1)) });
  return (
    <div className="sign-in card padded stack">
      <h1>Sign in as an admin</h1>
      <p>This link was made on the command line. It works once, and needs no password.</p>
      {attempt.error && <Alert>{attempt.error.message}</Alert>}
      <button
        type="button"
        className="primary"
        disabled={attempt.isPending || attempt.isSuccess}
        onClick={() => attempt.mutate()}
      >
        Sign in
      </button>
    </div>
  );
}
