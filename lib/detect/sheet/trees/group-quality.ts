import { NO_VALUE } from '../../numbers/no-value';
import { STRONG } from '../headers/grouping-hints';
import { coverageOf, rowShare, type Sketch } from '../sketch';

/** Up to this many rows, values need not repeat for a header to be believed. */
export const FEW_ROWS = 10;

const isSentence = (text: string): boolean => text.length > 60 && !text.includes('>');

/** From 0.2, where nearly all rows have one value, to 1. */
export function balanceOf({ counts, filled }: Sketch): number {
  const bits = counts.reduce((sum, count) => sum - (count / filled) * Math.log2(count / filled), 0);
  return Math.min(1, 0.2 + bits / 2.5);
}

/** From 0 to 1: whether it places most rows, in groups that are neither one large one nor all tiny. */
export function qualityOf(sketch: Sketch): number {
  const { counts, filled, places } = sketch;
  if (places.length <= FEW_ROWS) return coverageOf(sketch) * balanceOf(sketch);
  const placed =
    coverageOf(sketch) * rowShare(sketch, (value) => /[\p{L}\p{N}]/u.test(value) && !NO_VALUE.test(value));
  // A short file shows few rows of each category.
  const isShort = filled <= 100 && counts.length < filled;
  const least = isShort && sketch.hint >= STRONG ? 0.5 : 0.1;
  const size = Math.min(1, Math.max(least, (filled / counts.length - 1) / 1.2));
  const count = counts.length === 1 ? 0.15 : counts.length > 300 ? 0.7 : 1;
  // Sentences repeat too, but are no names.
  const brevity = sketch.hint < STRONG && rowShare(sketch, isSentence) > 0.5 ? 0.3 : 1;
  return placed ** 1.5 * balanceOf(sketch) * size * count * brevity;
}

/** What grouping by this column alone is worth. */
export const worthOf = (sketch: Sketch): number => sketch.hint * qualityOf(sketch);
