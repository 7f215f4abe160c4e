import { useEffect, useState } from 'react';

/** A choice that this browser keeps, as JSON. Where it refuses its storage, the choice lasts as long as the page. */
export function useRemembered<T>(name: string, usual: T): [T, (value: T) => void] {
  const key = `tallytree:${name}`;
  const [value, setValue] = useState<T>();
  useEffect(() => {
    try {
      setValue(JSON.parse(localStorage.getItem(key) ?? 'null'));
    } catch {}
  }, [key]);
  const remember = (next: T): void => {
    setValue(next);
    try {
      localStorage.setItem(key, JSON.stringify(next));
    } catch {}
  };
  return [value ?? usual, remember];
}
