import type { ReactNode, Ref } from 'react';

type Props = { label: string; className?: string; ref?: Ref<HTMLElement>; children: ReactNode };

/** A part of the page that scrolls by itself. */
export function ScrollBox({ label, className = '', ref, children }: Props): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section ref={ref} className={`scroll ${className}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
