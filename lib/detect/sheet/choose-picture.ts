import { firstAddress } from '../../base/web/addresses';
import { hostOf } from '../../base/web/hosts';
import { listed, quoted } from '../../base/wording';
import { isAmong } from '../../core/model/records';
import { labelOf } from '../../core/rows/recipe';
import { mapChoice } from '../columns/mapping';
import { shareOf, spread } from '../sample';
import type { Sheet } from './read-sheet';
import { bestOf, coverageOf, type Sketch } from './sketch';

const HEADER =
  /image|imagen|immagin|\bimg|img$|photo|picture|thumb|avatar|bild|foto|kuva|afbeelding|zdjęci|obrázek|фото|изображ|画像|图片/i;
const FILE_ENDING = /\.(?:jpe?g|png|webp|avif|gif)(?:$|[?#])/i;
/** At its start, or in brackets after a file's name. Prose with a link in it is no picture. */
const LEADS_WITH_ADDRESS = /^(?:[["']*|.{1,200}\.\w{3,4} \()https?:/i;
const LOOKED_AT = 40;

function addressesIn({ values }: Sketch): string[] {
  const looked = spread(values, LOOKED_AT);
  const addresses = looked.flatMap((value) => (LEADS_WITH_ADDRESS.test(value) && firstAddress(value)) || []);
  return addresses.length >= looked.length * 0.6 ? addresses : [];
}

/** Of a sheet's new attributes, the fullest whose addresses or header speak of pictures. A stored one stays what it is. */
export function choosePicture(
  { layout, hints, decisions }: Sheet,
  attributes: readonly Sketch[],
): Sketch | undefined {
  if (attributes.some(({ header }) => isAmong(header, hints.pictures))) return undefined;
  const chosen = bestOf(attributes, (one) => {
    const addresses = isAmong(one.header, hints.attributes) ? [] : addressesIn(one);
    if (addresses.length === 0) return 0;
    const isPicture =
      HEADER.test(one.header) || shareOf(addresses, (address) => FILE_ENDING.test(address)) >= 0.5;
    return isPicture ? coverageOf(one) : 0;
  });
  if (!chosen) return undefined;
  const hosts = listed([...new Set(addressesIn(chosen).map(hostOf))]);
  decisions.tell(
    'picture',
    `${quoted(labelOf(layout, chosen.column))} holds the addresses of pictures, at ${hosts}. They are fetched only from hosts that an admin allows.`,
    [mapChoice(layout, 'It is only text', { picture: null })],
  );
  return chosen;
}
