import { HEAD_BYTES } from '../chunks';
import { markedEncoding } from '../encoding/decode';
import { foreignFile } from '../foreign-files';

/** The formats that are text, but not delimited text. */
export type DocumentFormat = 'html' | 'mhtml' | 'xml' | 'json';

const JSON_TOKEN = /"(?:[^"\\\n]|\\.)*"|[[\]{}]|[\s,:]+|[-\d][-+.\deE]*|true|false|null/y;

/** Tells JSON from a first cell such as `[x]`, `[0,5)` or `{"a":1}`, by how the first value goes on and what follows it. */
function isJson(text: string, isAll: boolean): boolean {
  // What starts with a key is JSON even if it is broken, and is then refused with its line.
  const hasKey = /^[[\s]*\{\s*(?:"[^"\n]*"|'[^'\n]*')\s*:/.test(text);
  let [at, depth] = [0, 0];
  do {
    JSON_TOKEN.lastIndex = at;
    const [token] = JSON_TOKEN.exec(text) ?? [];
    if (!token) return hasKey || (!isAll && !text.includes('\n', at) && at > HEAD_BYTES / 8);
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    at += token.length;
  } while (depth > 0);
  const rest = text.slice(at);
  if (rest.trim() === '') return true;
  if (hasKey) return /^ *(?:[\r\n{]|,\s*\{\s*")/.test(rest);
  return text.slice(0, at).includes(',') && /^ *[\r\n]\s*\[/.test(rest);
}

const PAGE_START = /^<(?:!doctype html|html|head|body|meta|link|table)(?:\s[^>]*)?>\s*(?:<|$)/i;
const TABLE_START = /<table(?:\s[^<>]*)?>\s*<(?:t[rhd]|thead|tbody|tfoot|caption|col|colgroup|!--)\b/i;

/** Tells markup from a first cell such as `<none>` or `<b>Bold</b>`. */
function markupFormat(text: string): DocumentFormat | undefined {
  const start = text.replace(/^(?:\s|<\?[^>]*>|<!--.*?-->)+/s, '');
  if (/^(?:<!.*?)?<(?:\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet/s.test(start))
    return 'xml';
  if (PAGE_START.test(start) || (/^<(?:!doctype )?html\b/i.test(start) && /<\/(?:html|body)>/i.test(start)))
    return 'html';
  // Many systems write no whole page, only a title or some styles and then the table.
  const table = start.search(TABLE_START);
  const isInCell = /[,;|\t]"(?:<|$)|[,|]$/.test(start.slice(0, table));
  if (table >= 0 && !isInCell) return 'html';
  if (/^<style\b[^>]*>[^<]*[{<]/i.test(start) && start.includes('}')) return 'html';
  if (text.startsWith('<?xml ') || (/^<\w[^<>]*>[^\S\n]*\n\s*</.test(start) && start.includes('</')))
    throw foreignFile('an XML document other than an XML Spreadsheet');
  return undefined;
}

function isMhtml(text: string): boolean {
  const end = text.search(/\n\r?\n/);
  const headers = end < 0 ? '' : text.slice(0, end);
  return (
    /^mime-version:/im.test(headers) && /^content-type:\s*(?:multipart\/related|text\/html)/im.test(headers)
  );
}

/** The format that a file's first bytes show, or nothing for delimited text. Refuses other XML by name. */
export function documentFormat(head: Uint8Array): DocumentFormat | undefined {
  // What tells the formats apart is ASCII, so only UTF-16 needs its own decoder.
  const decoder = new TextDecoder(markedEncoding(head) ?? 'utf-8');
  const text = decoder.decode(head.subarray(0, HEAD_BYTES)).trimStart();
  if (text[0] === '<') return markupFormat(text);
  if (text[0] === '[' || text[0] === '{') return isJson(text, head.length < HEAD_BYTES) ? 'json' : undefined;
  return /^[\w-]+:/.test(text) && isMhtml(text) ? 'mhtml' : undefined;
}
