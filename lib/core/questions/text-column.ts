import { carried, type RowSources } from './row-sources';
import type { Spans } from './spans';
import type { Spellings } from './spellings';

type Coded = { codes: Int32Array; values: string[]; codeOfValue: Int32Array };

/** Numbers the values as the rows first have them, so that a column is the same however it came to hold them. */
function code(numbers: Int32Array, spellings: Spellings): Coded {
  const codes = new Int32Array(numbers.length);
  const codeOfValue = new Int32Array(spellings.valueCount);
  const values = new Array<string>(spellings.valueCount).fill('');
  let count = 1;
  for (let row = 0; row < numbers.length; row++) {
    const value = spellings.valueAt(numbers[row]);
    if (value > 0 && codeOfValue[value] === 0) {
      values[count] = spellings.textAt(numbers[row]);
      codeOfValue[value] = count++;
    }
    codes[row] = codeOfValue[value];
  }
  values.length = count;
  return { codes, values, codeOfValue };
}

/** One attribute of many objects. Each has the code of its value, and values that match as ids do share a code. */
export class TextColumn {
  private coded?: Coded;

  /** `numbers` has each row's spelling. */
  constructor(
    private readonly numbers: Int32Array,
    private readonly spellings: Spellings,
  ) {}

  get codes(): Int32Array {
    return this.read().codes;
  }

  /** By code, in their first spelling. Code 0 is no value. */
  get values(): readonly string[] {
    return this.read().values;
  }

  get bytes(): number {
    return 2 * this.numbers.byteLength + 12 * this.spellings.valueCount + this.spellings.bytes;
  }

  codeOf(text: string): number | undefined {
    const value = this.spellings.findValue(text);
    if (!value) return value;
    return this.read().codeOfValue[value] || undefined;
  }

  /** Only before the column is first read. */
  set(rows: Int32Array, spans: Spans): void {
    const found = this.spellings.numbersOf(spans);
    for (let at = 0; at < rows.length; at++) this.numbers[rows[at]] = found[at];
  }

  copy(sources?: RowSources): TextColumn {
    return new TextColumn(carried(this.numbers, sources), this.spellings);
  }

  private read(): Coded {
    this.coded ??= code(this.numbers, this.spellings);
    return this.coded;
  }
}
