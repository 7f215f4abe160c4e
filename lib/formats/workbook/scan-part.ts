import { damagedZip, type Zip } from '../archive/zip';
import { MAX_TOKEN_LENGTH } from '../limits';
import { type Attributes, TagScanner } from '../markup/tag-scanner';
import { tokenTooLong } from '../over-limit';

/** `name` has no namespace prefix, and starts with `/` for a closing tag. `text` is what follows an opening tag. */
export type OnTag = (name: string, attributes: Attributes, text: string) => void;

const NONE: Attributes = {};
/** Far more than any list of sheets or styles has. */
const MAX_LISTED_TAGS = 1_000_000;

/** Walks the tags of one part of a workbook without holding it in memory. */
export function scanPart(zip: Zip, part: string, onTag: OnTag): void {
  let [opened, attributes, text] = ['', NONE, ''];
  const flush = (): void => {
    if (opened) onTag(opened, attributes, text);
    opened = '';
    text = '';
  };
  const scanner: TagScanner = new TagScanner('xml', {
    open(name, found) {
      flush();
      opened = name;
      attributes = found;
    },
    close(name) {
      flush();
      onTag(`/${name}`, NONE, '');
    },
    text(piece) {
      if (opened) text += piece;
      if (text.length > MAX_TOKEN_LENGTH) throw tokenTooLong(scanner.line);
    },
  });
  const decoder = new TextDecoder();
  zip.unzip(part, (piece) => scanner.push(decoder.decode(piece, { stream: true })));
  scanner.end();
  flush();
}

/** The same for a part of which nearly every tag is kept, so that a small file can't fill the memory. */
export function scanList(zip: Zip, part: string, onTag: OnTag): void {
  let count = 0;
  scanPart(zip, part, (name, attributes, text) => {
    if (name[0] !== '/' && ++count > MAX_LISTED_TAGS) throw damagedZip(part);
    onTag(name, attributes, text);
  });
}
