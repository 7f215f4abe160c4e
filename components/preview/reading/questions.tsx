import type { ReactNode } from 'react';
import type { Question } from '@/lib/detect/types';
import { Alert } from '../../ui/alert';
import { useEditing, usePlan } from '../preview-context';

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

/** The button of one of the plan's offers, if that is made. */
export function OfferButton({ code, label }: { code: string; label?: string }): ReactNode {
  const { set } = useEditing();
  const [choice] = usePlan().offers.find((offer) => offer.code === code)?.choices ?? [];
  return (
    choice && (
      <button type="button" className="small" onClick={() => set(choice.settings)}>
        {label ?? choice.label}
      </button>
    )
  );
}
