import type { KeyboardEventHandler, ReactNode, Ref } from 'react';

type Props = {
  label: string;
  className?: string;
  ref?: Ref<HTMLElement>;
  onKeyDown?: KeyboardEventHandler;
  children: ReactNode;
};

/** A part of the page that scrolls by itself. */
export function ScrollBox({ label, className = '', ref, onKeyDown, children }: Props): ReactNode {
  return (
    <section
      ref={ref}
      className={`scroll ${className}`}
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {children}
    </section>
  );
}
