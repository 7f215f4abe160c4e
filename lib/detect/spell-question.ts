import type { Choice, Question } from './types';

/** A question as text, for where there are no buttons. `how` writes the flags or options that make a choice. */
export function spellQuestion({ message, choices }: Question, how: (choice: Choice) => string): string {
  return [message, ...choices.map((choice) => `${choice.label}: ${how(choice)}`)].join('\n  ');
}
