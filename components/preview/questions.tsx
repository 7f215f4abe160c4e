import type { ReactNode } from 'react';
import type { Question } from '@/lib/detect/types';
import { Alert } from '../ui/alert';
import { useEditing } from './preview-context';

export function Questions({ questions }: { questions: Question[] }): ReactNode {
  const { set } = useEditing();
  return questions.map(({ code, message, blocking, choices }) => (
    <Alert
      key={code + message}
      tone="warning"
      title={blocking ? 'A question about this file' : undefined}
      actions={choices.map(({ label, settings, flag }) => (
        <button key={flag} type="button" onClick={() => set(settings)}>
          {label}
        </button>
      ))}
    >
      {message}
    </Alert>
  ));
}
