import { firstAddress } from '../../base/web/addresses';
import { unpackTexts } from './packed';
import type { Definition } from './records';

/** An object's picture is the first address in the first of its attributes that hold pictures and has one. */
export function pictureAddress(texts: string, attributes: readonly Definition[]): string | undefined {
  const slots = attributes.filter(({ isPicture }) => isPicture).map(({ slot }) => slot);
  const bySlot = slots.length > 0 ? unpackTexts(texts) : [];
  return slots.map((slot) => firstAddress(bySlot[slot] ?? '')).find(Boolean);
}
