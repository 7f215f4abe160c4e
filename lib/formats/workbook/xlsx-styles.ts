import { affixesOf, type FigureFormat } from '../../base/figures';
import { escaped, MAIN } from './xlsx-parts';

/** How a row stands out. A `group` has others below it. */
export type Look = 'plain' | 'title' | 'note' | 'header' | 'group' | 'total';

/** Without a `format` the cell holds text. */
export type CellStyle = { look: Look; format?: FigureFormat; indent?: number; alignsRight?: boolean };

/** The first number format that a workbook may define itself, and the built-in one of text. */
const [OWN_FORMATS, TEXT_FORMAT] = [164, 49];

const font = (size: number, more = ''): string =>
  `<font>${more}<sz val="${size}"/><name val="Calibri"/></font>`;
const FONTS = [font(11), font(11, '<b/>'), font(14, '<b/>')];
const FILLS = ['"none"/>', '"gray125"/>', '"solid"><fgColor rgb="FFE4F2ED"/></patternFill>'].map(
  (pattern) => `<fill><patternFill patternType=${pattern}</fill>`,
);
const BORDERS = ['', '<left/><right/><top style="thin"/><bottom style="double"/>'].map(
  (sides) => `<border>${sides}</border>`,
);

/** Places in those three lists. */
const LOOKS: Record<Look, [font: number, fill: number, border: number]> = {
  plain: [0, 0, 0],
  note: [0, 0, 0],
  title: [2, 0, 0],
  header: [1, 2, 0],
  group: [1, 0, 0],
  total: [1, 0, 1],
};

/** Such as `"€"#,##0.00`. Without `decimals`, a number shows as many as it has. */
function formatCode({ unit, decimals }: FigureFormat): string {
  const [before, after] = affixesOf(unit).map(
    (text) => text && `&quot;${escaped(text.replaceAll('"', ''))}&quot;`,
  );
  const digits =
    decimals === undefined ? 'General' : `#,##0${decimals > 0 ? '.' : ''}${'0'.repeat(decimals)}`;
  return `${before}${digits}${after}`;
}

function placeIn(places: Map<string, number>, item: string): number {
  return places.get(item) ?? places.set(item, places.size).size - 1;
}

const list = (tag: string, items: readonly string[]): string =>
  items.length > 0 ? `<${tag} count="${items.length}">${items.join('')}</${tag}>` : '';

/** Numbers the styles of a workbook as its cells ask for them. */
export class Styles {
  private readonly codes = new Map<string, number>();
  private readonly styles = new Map([['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>', 0]]);

  /** Text has the format of text, so that an id stays text when someone edits its cell. */
  numberOf({ look, format, indent, alignsRight }: CellStyle): number {
    const [fontId, fillId, borderId] = LOOKS[look];
    const formatId = format ? OWN_FORMATS + placeIn(this.codes, formatCode(format)) : TEXT_FORMAT;
    const side = alignsRight ? ' horizontal="right"' : indent ? ` horizontal="left" indent="${indent}"` : '';
    const alignment = side + (look === 'header' || look === 'note' ? ' vertical="top" wrapText="1"' : '');
    return placeIn(
      this.styles,
      `<xf numFmtId="${formatId}" fontId="${fontId}" fillId="${fillId}" borderId="${borderId}" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1"${alignment ? ` applyAlignment="1"><alignment${alignment}/></xf>` : '/>'}`,
    );
  }

  xml(): string {
    const codes = Array.from(
      this.codes,
      ([code, at]) => `<numFmt numFmtId="${OWN_FORMATS + at}" formatCode="${code}"/>`,
    );
    const lists = [
      list('numFmts', codes),
      list('fonts', FONTS),
      list('fills', FILLS),
      list('borders', BORDERS),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', [...this.styles.keys()]),
    ];
    return `<styleSheet ${MAIN}>${lists.join('')}</styleSheet>`;
  }
}
