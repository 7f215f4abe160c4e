import { nthText } from './packed';

/** An object's values by measure slot, as one text: `10;;0.5`. Equal values give equal text. */
export type Values = string;

export function unpackValues(values: Values): string[] {
  // `split` is slow to find that there is nothing to split.
  if (values.includes(';')) return values.split(';');
  return values === '' ? [] : [values];
}

export function packValues(bySlot: readonly (string | undefined)[]): Values {
  let length = bySlot.length;
  while (length > 0 && !bySlot[length - 1]) length--;
  return bySlot.slice(0, length).join(';');
}

export const valueInSlot = (values: Values, slot: number): string => nthText(values, ';', slot);
