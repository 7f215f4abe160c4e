import { fineOfValue, fineProduct, needsRounding, valueOfFine } from '../../../base/fine';
import { MAX_WHOLE_DIGITS } from '../../../base/limits';
import { quoted } from '../../../base/wording';
import type { Cell } from '../../../formats/cell';
import type { Recipe } from '../recipe';
import type { Fault } from '../rows';
import { readValue } from './read-value';

/** The product of a row's two cells, rounded only at the end; '' where one is blank; or what is wrong. */
export function readProduct(
  cells: readonly Cell[],
  { name, factors }: Recipe['products'][number],
  onRounded: (fine: bigint) => void,
): string | Fault {
  const parts: bigint[] = [];
  for (const style of factors) {
    let unrounded: bigint | undefined;
    const keepUnrounded = (fine: bigint): void => {
      unrounded = fine;
    };
    const value = readValue(cells[style.column] ?? '', style, keepUnrounded, cells);
    if (typeof value !== 'string') return value;
    if (value !== '') parts.push(unrounded ?? fineOfValue(value));
  }
  if (parts.length < factors.length) return '';
  const product = parts.reduce(fineProduct);
  if (needsRounding(product)) onRounded(product);
  const message = `${quoted(name)} would have more than the limit of ${MAX_WHOLE_DIGITS} digits before the decimal mark.`;
  return valueOfFine(product) ?? { code: 'numberTooLarge', message, column: factors[0].column };
}
