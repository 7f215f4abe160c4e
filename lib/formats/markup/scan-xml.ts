import { MAX_ROW_BYTES } from '../limits';
import { damagedWorkbook, type Zip } from '../workbook/zip';

/** `name` has no namespace prefix, and starts with `/` for a closing tag. `text` is what follows the tag. */
export type OnTag = (name: string, attributes: string, text: string) => void;

const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)([^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*)>([^<]*)/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#x([\da-fA-F]{1,5})|#(\d{1,6})|(amp|lt|gt|quot|apos));/g,
    (_, hex, decimal, name) =>
      name ? ENTITIES[name] : String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  );
}

/** A reader for one attribute, with any namespace prefix. */
export function attribute(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const found = pattern.exec(attributes);
    return found ? unescapeXml(found[1] ?? found[2]) : undefined;
  };
}

function scan(xml: string, onTag: OnTag): void {
  const tags = new RegExp(TAG);
  for (let tag = tags.exec(xml); tag; tag = tags.exec(xml)) {
    const isEmpty = tag[3].endsWith('/');
    onTag(tag[1] + tag[2], tag[3], isEmpty ? '' : tag[4]);
    if (isEmpty) onTag(`/${tag[2]}`, '', '');
  }
}

function escapeCdata(xml: string): string {
  return xml.replace(/<!\[CDATA\[(.*?)\]\]>/gs, (_, text: string) =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  );
}

/** Walks the tags of one part of a workbook without holding it in memory. */
export function scanXml(zip: Zip, part: string, onTag: OnTag): void {
  const decoder = new TextDecoder();
  let pending = '';
  zip.unzip(part, (piece) => {
    const xml = escapeCdata(pending + decoder.decode(piece, { stream: true }));
    // The last tag waits for the rest of its text. The piece may end within a `<![CDATA[`, which is text too.
    const cdata = xml.indexOf('<![CDATA[');
    const cut = Math.max(0, xml.lastIndexOf('<', cdata < 0 ? xml.length - '<![CDATA['.length : cdata - 1));
    scan(xml.slice(0, cut), onTag);
    pending = xml.slice(cut);
    if (pending.length > 20 * MAX_ROW_BYTES) throw damagedWorkbook();
  });
  scan(pending, onTag);
}
