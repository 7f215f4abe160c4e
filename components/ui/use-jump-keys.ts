import { type KeyboardEventHandler, type RefObject, useEffect, useState } from 'react';

const USER_MOVES = ['wheel', 'pointerdown', 'keydown', 'input'];

/**
 * Home and End for a list whose rows are measured as they are shown, so that its `height` changes on the way.
 * The browser's own glide would stop short. After End, the list stays at its end until the user does something else.
 */
export function useJumpKeys(box: RefObject<HTMLElement | null>, height: number): KeyboardEventHandler {
  const [staysAtEnd, setStaysAtEnd] = useState(false);
  useEffect(() => {
    if (!staysAtEnd || height === 0) return;
    box.current?.scrollTo({ top: box.current.scrollHeight });
    const listening = new AbortController();
    for (const move of USER_MOVES)
      addEventListener(move, () => setStaysAtEnd(false), { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [box, height, staysAtEnd]);
  return (event) => {
    if (event.target !== event.currentTarget || (event.key !== 'Home' && event.key !== 'End')) return;
    event.preventDefault();
    if (event.key === 'End') setStaysAtEnd(true);
    else box.current?.scrollTo({ top: 0 });
  };
}
