import { useEffect } from 'react';

const PARTS = 'dialog, section, main';

function partsAround(element: Element): HTMLElement[] {
  const part = element.parentElement?.closest<HTMLElement>(PARTS);
  return part ? [part, ...partsAround(part)] : [];
}

const isGone = (element: Element): boolean => !element.isConnected || element.matches(':disabled');

/** Focuses a part that scrolls by itself, or else its heading. */
function focusOn(part: HTMLElement): boolean {
  const target = part.tabIndex === 0 ? part : (part.querySelector<HTMLElement>('h1, h2, h3') ?? part);
  if (!target.hasAttribute('tabindex')) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  return document.activeElement === target;
}

/**
 * When the focused control is removed or disabled, browsers drop the focus, and a screen reader starts from the top.
 * This hands it to the nearest part of the page that is left, and back if the control is enabled again.
 */
export function useKeptFocus(): void {
  useEffect(() => {
    let last: { control: HTMLElement; parts: HTMLElement[]; standIn?: Element | null } | undefined;
    const remember = ({ target }: FocusEvent): void => {
      if (target instanceof HTMLElement) last = { control: target, parts: partsAround(target) };
    };
    const observer = new MutationObserver(() => {
      if (!last) return;
      const { control, parts, standIn } = last;
      const focused = document.activeElement;
      if (!isGone(control)) {
        if (focused === standIn) control.focus({ preventScroll: true });
      } else if ((focused === document.body || focused === control) && parts.some(focusOn)) {
        last = { control, parts, standIn: document.activeElement };
      }
    });
    document.addEventListener('focusin', remember);
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
    return () => {
      document.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, []);
}
