import { type RefObject, useEffect, useState } from 'react';

/** How many of a box's `rows` lie below its lower edge, wholly or in part. */
export function useRowsBelow(box: RefObject<HTMLElement | null>, rows: number, rowHeight: number): number {
  const [below, setBelow] = useState(0);
  useEffect(() => {
    const element = box.current;
    if (!element || rows === 0) return;
    const count = (): void => {
      // A zoomed page stops a fraction of a pixel short of its end.
      const hidden = element.scrollHeight - element.clientHeight - element.scrollTop - 2;
      setBelow(Math.max(0, Math.ceil(hidden / rowHeight)));
    };
    const observer = new ResizeObserver(count);
    observer.observe(element);
    element.addEventListener('scroll', count);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', count);
    };
  }, [box, rows, rowHeight]);
  return rows === 0 ? 0 : below;
}
