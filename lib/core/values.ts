/**
 * An object's values by measure slot, as one text: `10;;0.5`. Equal values give equal text,
 * and a million objects that only move never pay for a list each.
 */
export type Values = string;

export function unpackValues(values: Values): string[] {
  return values === '' ? [] : values.split(';');
}

export function packValues(bySlot: readonly (string | undefined)[]): Values {
  let length = bySlot.length;
  while (length > 0 && !bySlot[length - 1]) length--;
  return bySlot.slice(0, length).join(';');
}

export function keepSlots(values: Values, keep: (slot: number) => boolean): Values {
  return packValues(unpackValues(values).map((value, slot) => (keep(slot) ? value : '')));
}
