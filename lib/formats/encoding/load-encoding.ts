import { Refusal } from '../../base/refusal';
import { bareName, ENCODINGS } from './names';
import { loadTable } from './tables';

/** What other programs call them, by bare name, where `TextDecoder` does not know it. */
const ALIASES = new Map(
  Object.entries({
    cp874: 'windows-874',
    tis620: 'windows-874',
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
    utf8sig: 'utf-8',
    utf16: 'utf-16le',
    latin1: 'windows-1252',
    ansi: 'windows-1252',
    latin9: 'iso-8859-15',
    macroman: 'macintosh',
    maccyrillic: 'x-mac-cyrillic',
    macce: 'mac-centeuro',
    xmacce: 'mac-centeuro',
    maclatin2: 'mac-centeuro',
    maccentraleurope: 'mac-centeuro',
  }),
);

function builtInName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

const offeredName = (name: string): string | undefined =>
  ENCODINGS.find((encoding) => bareName(encoding.name) === bareName(name))?.name;

/** Makes the encoding that a user calls `cp850` or `UTF8` ready for a `Decoder`, and returns its standard name. */
export async function loadEncoding(name: string): Promise<string> {
  const label = ALIASES.get(bareName(name)) ?? offeredName(name) ?? name;
  const builtIn = builtInName(label) ?? builtInName(bareName(label));
  // Node's own DOS Cyrillic changes the Ctrl-Z that ends a DOS file.
  if (builtIn === 'ibm866') await loadTable(builtIn);
  if (builtIn) return builtIn;
  const inTables = await loadTable(label);
  if (inTables) return offeredName(inTables) ?? inTables;
  const known = ENCODINGS.map((encoding) => encoding.name).join(', ');
  throw new Refusal('unknownEncoding', `There is no encoding "${name}". There are ${known}.`);
}
