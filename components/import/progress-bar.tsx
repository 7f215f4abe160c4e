import type { ReactNode } from 'react';
import type { Progress } from '@/lib/client/views';

const WORDS = { Reading: 'Reading the file…', Checking: 'Checking against the stored data…' };

export function ProgressBar({ progress: { doing, done } }: { progress: Progress }): ReactNode {
  return (
    <span className="progress">
      <span role="status">{WORDS[doing]}</span>
      <progress aria-label={doing} value={done} />
    </span>
  );
}
