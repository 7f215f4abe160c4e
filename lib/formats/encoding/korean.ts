/** Those of the 11,172 Hangul syllables that EUC-KR lacks. Windows lays them out in this order. */
function addedSyllables(eucKr: TextDecoder): string[] {
  const bytes: number[] = [];
  for (let lead = 0xb0; lead <= 0xc8; lead++)
    for (let trail = 0xa1; trail <= 0xfe; trail++) bytes.push(lead, trail);
  const common = new Set(eucKr.decode(Uint8Array.from(bytes)));
  return Array.from({ length: 11_172 }, (_, at) => String.fromCharCode(0xac00 + at)).filter(
    (one) => !common.has(one),
  );
}

/** The bytes A2 E6 and A2 E7. */
const ADDED_SIGNS: Record<number, string> = { 41702: '€', 41703: '®' };

function addedIndex(lead: number, trail: number): number {
  const isLetter = (trail >= 0x41 && trail <= 0x5a) || (trail >= 0x61 && trail <= 0x7a);
  if (!isLetter && (trail < 0x81 || trail > (lead <= 0xa0 ? 0xfe : 0xa0))) return -1;
  const column = trail <= 0x5a ? trail - 0x41 : trail <= 0x7a ? trail - 0x61 + 26 : trail - 0x81 + 52;
  return column + (lead <= 0xa0 ? (lead - 0x81) * 178 : 32 * 178 + (lead - 0xa1) * 84);
}

/** The Korean Windows code page, 949. Browsers read all of it as `euc-kr`, but Node garbles its rarer syllables and two signs. */
export class KoreanDecoder {
  private readonly eucKr = new TextDecoder('euc-kr');
  private readonly added = addedSyllables(this.eucKr);
  private lead: number | undefined;

  /** Without a piece, ends the text. */
  decode(piece?: Uint8Array): string {
    if (!piece) return this.lead === undefined ? '' : '\ufffd';
    const bytes = this.lead === undefined ? piece : Uint8Array.from([this.lead, ...piece]);
    this.lead = undefined;
    let text = '';
    let from = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] <= 0x80) continue;
      if (at === bytes.length - 1) {
        this.lead = bytes[at];
        break;
      }
      const added =
        ADDED_SIGNS[bytes[at] * 256 + bytes[at + 1]] ?? this.added[addedIndex(bytes[at], bytes[at + 1])];
      if (added) {
        text += this.eucKr.decode(bytes.subarray(from, at)) + added;
        from = at + 2;
      }
      if (added || bytes[at + 1] > 0x80) at++;
    }
    return text + this.eucKr.decode(bytes.subarray(from, this.lead === undefined ? undefined : -1));
  }
}
