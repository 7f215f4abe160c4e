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

/** Each value in the slot that `homeOf` gives it, or dropped. A value that is at home already keeps its place. */
export function moveSlots(values: Values, homeOf: (slot: number) => number | undefined): Values {
  const moved: string[] = [];
  unpackValues(values).forEach((value, slot) => {
    const home = homeOf(slot);
    if (home !== undefined && value !== '' && (home === slot || !moved[home])) moved[home] = value;
  });
  return packValues(moved);
}
