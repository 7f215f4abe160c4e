// A process that asks for thumbnails with the usual settings, and prints what became of each: FOLDER ADDRESS…
import { hostOf } from '../../lib/base/web/hosts';
import { openPictures } from '../../lib/service/outbound/pictures/open-pictures';

const [folder, ...addresses] = process.argv.slice(2);
const pictures = openPictures(folder);
let why: string | undefined;
const outcomes = addresses.map((address) =>
  pictures.thumbnail({ address, size: 64, hosts: [hostOf(address)] }).then(
    ({ type }) => type,
    ({ code, message }) => {
      why = message;
      return code;
    },
  ),
);
console.log(JSON.stringify({ outcomes: await Promise.all(outcomes), why }));
