import { SSF } from '@e965/xlsx';
import type { Cell, CellFormat } from '../cell';

/** Formats that spell out a code, such as `00000` or `000-00-0000`, as opposed to those that round or group. */
const CODE_FORMAT = /^(?:"[A-Za-z-]+"|\\[A-Za-z])*0(?:\\?[- ]?0)+(?:;@)?$/;

/** Far longer than any that a spreadsheet writes. The time to take one apart grows with its square. */
const MAX_FORMAT_LENGTH = 1_000;

/** A quoted text, an escaped or spacing character, a bracket, or any one character. */
const FORMAT_PART = /"[^"]*"|[\\_*].|\[[^\]]*\]|./gs;

/** The digit places of a format's section, and the text that it shows around them. */
function sectionOf(parts: string[]): { digits: string; text: string } {
  const section = { digits: '', text: '' };
  for (const part of parts) {
    if (/^[0#?.,%]$/.test(part)) section.digits += part;
    else if (part[0] === '[') section.text += /^\[\$([^-\]]*)/.exec(part)?.[1] ?? '';
    else if (!/^[_*]./s.test(part)) section.text += part.replace(/^"(.*)"$|^\\(.)$/s, '$1$2');
  }
  return section;
}

/** What a format shows beside a number, and whether it shows a positive one as negative. */
function shownBy(format: string): CellFormat & { isNegated: boolean } {
  const sections: string[][] = [[]];
  for (const part of format.replace(/general/gi, '0').match(FORMAT_PART) ?? [])
    if (part === ';') sections.push([]);
    else sections[sections.length - 1].push(part);
  const [positive, negative] = sections.map(sectionOf);
  const bare = (text: string): string => text.replace(/[-+()\s]/g, '');
  const hasSign = (text: string): boolean => /^[^\p{L}]*[-(][^\p{L}]*$/u.test(text);
  // A format with conditions, or one that scales, says nothing sure about the value.
  if (/\[[<>=]|[0#],+(?![0#,])|%|E[+-]/.test(format)) return { decimals: 0, affix: '', isNegated: false };
  // In `0 "Dr";0 "Cr"` the words only spell the sign that the value has.
  const isSign = negative && bare(negative.text) !== bare(positive.text) && !hasSign(negative.text);
  // The dash in `000-0000` stands between digits.
  const isOneNumber = /^x*d+x*$/.test(
    sections[0].map((part) => (/^[0#?.,]$/.test(part) ? 'd' : 'x')).join(''),
  );
  return {
    decimals: /\.(0+)/.exec(positive.digits)?.[1].length ?? 0,
    affix: isSign ? '' : bare(positive.text),
    isNegated: isOneNumber && hasSign(positive.text) && !hasSign(negative?.text ?? ''),
  };
}

/** Of a date's or a time's format. The `d` of `[Red]` or of `"Std"` is no day. */
function showsTimeAlone(format: string): boolean {
  const isCode = (part: string): boolean => part.length === 1 || /^\[[hms]+\]$/i.test(part);
  const codes = (format.match(FORMAT_PART) ?? []).filter(isCode).join('');
  // Away from hours and seconds, and outside brackets, `m` is the month.
  return !/[yd]/i.test(codes) && /[hs[]/i.test(codes);
}

/** More digits than a spreadsheet would keep: another program wrote them, and meant them all. */
export function hasLongDigits(text: string): boolean {
  return /^\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text));
}

/** What a number in a workbook stands for, by its cell's format: an amount, a code, or a date. */
export function numberReader(format: string, date1904: boolean): (value: number) => Cell {
  const asNumber = (value: number): Cell => (Number.isFinite(value) ? value : '#NUM!');
  if (format.length > MAX_FORMAT_LENGTH) return asNumber;
  if (CODE_FORMAT.test(format))
    return (value) =>
      Number.isSafeInteger(value) && value >= 0 ? SSF.format(format, value) : asNumber(value);
  if (SSF.is_date(format)) {
    // As text, so that no date is added up as its serial number.
    const isTime = showsTimeAlone(format);
    return (value) => {
      const shown = isTime ? '[h]:mm:ss' : Number.isInteger(value) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
      return SSF.format(shown, value, { date1904 }) || '#NUM!';
    };
  }
  const { isNegated, ...shown } = shownBy(format);
  if (!isNegated && shown.decimals === 0 && shown.affix === '') return asNumber;
  return (value) =>
    Number.isFinite(value) ? { value: isNegated ? 0 - value : value, format: shown } : '#NUM!';
}
