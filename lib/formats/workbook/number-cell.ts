import { SSF } from '@e965/xlsx';
import type { Cell } from '../table';

/** Formats that spell out a code, such as `00000` or `000-00-0000`, as opposed to those that round or group. */
const CODE_FORMAT = /^(?:"[A-Za-z-]+"|\\[A-Za-z])*0(?:\\?[- ]?0)+(?:;@)?$/;

/** What a number in a workbook stands for, by its cell's format: an amount, a code, or a date. */
export function numberReader(format: string, date1904: boolean): (value: number) => Cell {
  const asNumber = (value: number): Cell => (Number.isFinite(value) ? value : '#NUM!');
  if (CODE_FORMAT.test(format))
    return (value) =>
      Number.isSafeInteger(value) && value >= 0 ? SSF.format(format, value) : asNumber(value);
  if (!SSF.is_date(format)) return asNumber;
  // As text, so that no date is added up as its serial number.
  const isTime = !/[yd]/i.test(format);
  return (value) => {
    const shown = isTime ? '[h]:mm:ss' : Number.isInteger(value) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
    return SSF.format(shown, value, { date1904 }) || '#NUM!';
  };
}
