import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { decodeAll, markedEncoding } from '../encoding/decode';
import { MAX_TABLES } from '../limits';
import { tooManyTables } from '../over-limit';

export type Page = { fileName: string; charset?: string; bytes: Uint8Array };

/** Texts here hold one byte in each character. */
type Part = { headers: string; body: string };

function damaged(fault: string): Refusal {
  return new Refusal('damagedFile', `The single-file web page (MHTML) ${fault}. Copy or export it again.`);
}

function asText(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8_192)
    pieces.push(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8_192)));
  return pieces.join('');
}

function asBytes(text: string, isQuotedPrintable = false): Uint8Array {
  const bytes = new Uint8Array(text.length);
  const coded = /=(?:([\da-f]{2})|[ \t]*\r?\n)/iy;
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    coded.lastIndex = at;
    const found = isQuotedPrintable && text[at] === '=' ? coded.exec(text) : null;
    if (!found) bytes[size++] = text.charCodeAt(at);
    else {
      if (found[1]) bytes[size++] = Number.parseInt(found[1], 16);
      at = coded.lastIndex - 1;
    }
  }
  return bytes.subarray(0, size);
}

function partOf(text: string): Part {
  const gap = /\n\r?\n/.exec(text);
  if (!gap) return { headers: text, body: '' };
  return {
    headers: text.slice(0, gap.index).replace(/\r?\n[ \t]+/g, ' '),
    body: text.slice(gap.index + gap[0].length),
  };
}

function header({ headers }: Part, name: string): string {
  return new RegExp(`^content-${name}:(.*)`, 'im').exec(headers)?.[1].trim() ?? '';
}

function parameter(part: Part, name: string): string | undefined {
  const found = new RegExp(`\\b${name}\\s*=\\s*(?:"([^"]*)"|([^\\s;]+))`, 'i').exec(header(part, 'type'));
  return found?.[1] ?? found?.[2];
}

/** The parts that have no parts of their own. */
function* leavesOf(part: Part, depth = 0): Generator<Part> {
  if (!/^multipart\//i.test(header(part, 'type'))) return yield part;
  const boundary = parameter(part, 'boundary');
  if (!boundary || boundary.length > 200 || depth > 4) throw damaged('does not set its parts apart');
  const { body } = part;
  const marks = new RegExp(`^--${boundary.replace(/\W/g, '\\$&')}(--)?[ \\t]*$`, 'gm');
  let start: number | undefined;
  for (const mark of body.matchAll(marks)) {
    if (start !== undefined) yield* leavesOf(partOf(body.slice(start, mark.index)), depth + 1);
    if (mark[1]) return;
    start = mark.index + mark[0].length;
  }
  throw damaged('is cut short: its last part never ends');
}

function contentOf(part: Part): Uint8Array {
  const coding = header(part, 'transfer-encoding').toLowerCase();
  if (/^(?:|[78]bit|binary|quoted-printable|text\/html)$/.test(coding))
    return asBytes(part.body, coding === 'quoted-printable');
  if (coding !== 'base64') throw damaged(`has a part in the unknown coding ${quoted(coding)}`);
  try {
    return asBytes(atob(part.body));
  } catch {
    throw damaged('has a part whose base64 is damaged');
  }
}

/** The web pages that an MHTML file holds, at least one. Pictures and styles are passed over. */
export function pagesOf(file: Uint8Array): Page[] {
  const marked = markedEncoding(file);
  const bytes = marked ? new TextEncoder().encode(decodeAll(file, marked).trimStart()) : file;
  const pages: Page[] = [];
  for (const part of leavesOf(partOf(asText(bytes).trimStart()))) {
    if (!/^text\/html/i.test(header(part, 'type'))) continue;
    const location = header(part, 'location');
    const fileName = location.slice(location.lastIndexOf('/') + 1);
    // Excel's row of sheet tabs, which is a table too.
    if (fileName === 'tabstrip.htm') continue;
    if (pages.push({ fileName, charset: parameter(part, 'charset'), bytes: contentOf(part) }) > MAX_TABLES)
      throw tooManyTables();
  }
  if (pages.length === 0) throw damaged('holds no page');
  return pages;
}
