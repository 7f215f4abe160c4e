import { Refusal } from '../../base/refusal';

// A sentence names the host and never the rest of the address, which can hold a secret.
const SENTENCES = {
  // Of any request.
  badAddress: () => 'The address is not a valid http or https address.',
  hostNotAllowed: (host) => `${host} is not among the allowed hosts.`,
  privateAddress: (host) =>
    `${host} is not a public address. Whoever runs Tallytree can allow it by listing it in TALLYTREE_PRIVATE_HOSTS.`,
  unknownHost: (host) => `No address was found for the name ${host}.`,
  connectionFailed: (host, code) => `The connection to ${host} failed (${code}).`,
  badCertificate: (host, code) => `The certificate of ${host} can't be trusted (${code}).`,
  tooSlow: (host) => `${host} did not answer in time.`,
  answerTooLarge: (host, limit) => `The answer from ${host} is larger than ${limit}.`,
  tooManyRedirects: (host, limit) => `The address was redirected more than ${limit}, last by ${host}.`,
  badRedirect: (host) => `${host} redirected to something that is not an http or https address.`,
  cancelled: () => 'The request was cancelled.',
  // Of pictures.
  notCached: () => 'The picture has yet to be fetched.',
  hostBusy: (host, status) => `${host} can't give the picture just now (status ${status}).`,
  pictureMissing: (host, status) => `${host} did not give the picture (status ${status}).`,
  notAPicture: () => 'The address leads to something other than a JPEG, PNG, WebP, AVIF or GIF picture.',
  svgPicture: () => 'The picture is an SVG, which is not shown, since it can hold scripts.',
  damagedPicture: () => 'The picture is damaged, or takes too long to read.',
  tooManyPixels: (_, limit) => `The picture has more than ${limit}.`,
  noDecoder: (_, cause) =>
    `Pictures can't be shown, since the library sharp does not load on this server (${cause}). Install Tallytree again with its optional dependencies, and restart it.`,
} satisfies Record<string, (host: string, detail: string | number) => string>;

export type Reason = keyof typeof SENTENCES;

/** Why a request or a picture came to nothing. `host` is the one at fault, which after a redirect is not the first. */
export class OutboundFailure extends Refusal {
  declare readonly code: Reason;
  readonly host: string | undefined;

  constructor(code: Reason, { host, detail = '' }: { host?: string; detail?: string | number } = {}) {
    super(code, SENTENCES[code](host ?? '', detail));
    this.host = host;
  }
}
