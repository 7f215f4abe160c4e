import { join } from 'node:path';
import { Refusal } from '../base/refusal';

/** A file of the installed package. Bundlers rewrite a module's own path, so the command says where that is. */
export function packageFile(...path: string[]): string {
  const home = process.env.TALLYTREE_HOME;
  if (!home)
    throw new Refusal('unavailable', 'Start Tallytree with `tallytree serve`, which guards who gets in.');
  return join(home, ...path);
}

/** Where others reach Tallytree: the address that people open, or else the running server's own, or the usual one. */
export function ownAddress(): string {
  const { TALLYTREE_URL: opened, TALLYTREE_LISTENS_AT: bound = 'http://127.0.0.1:3000' } = process.env;
  return opened && URL.canParse(opened) ? new URL(opened).origin : bound;
}
