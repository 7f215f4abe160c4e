import { join } from 'node:path';
import { Refusal } from '../base/refusal';

/** A file of the installed package. Bundlers rewrite a module's own path, so the command says where that is. */
export function packageFile(...path: string[]): string {
  const home = process.env.TALLYTREE_HOME;
  if (!home)
    throw new Refusal('unavailable', 'Start Tallytree with `tallytree serve`, which guards who gets in.');
  return join(home, ...path);
}
