import { hostOf } from '../../../base/web/hosts';
import { OutboundFailure } from '../failure';
import type { Deadline } from './deadline';

const OF_CERTIFICATE = /CERT|^UNABLE_TO_(VERIFY|GET_ISSUER)|^INVALID_(CA|PURPOSE)/;

/** What a request to `url` threw, as one of the known reasons. An error without a code is ours, and stays as it is. */
export function requestFailure(error: unknown, url: URL, deadline: Deadline): unknown {
  if (error instanceof OutboundFailure) return error;
  const host = hostOf(url);
  if (deadline.reason) return new OutboundFailure(deadline.reason, { host });
  // Node decodes the name and password of an address, which a stray % spoils.
  if (error instanceof URIError) return new OutboundFailure('badAddress');
  const { code } = error as NodeJS.ErrnoException;
  if (!code) return error;
  return new OutboundFailure(OF_CERTIFICATE.test(code) ? 'badCertificate' : 'connectionFailed', {
    host,
    detail: code,
  });
}
