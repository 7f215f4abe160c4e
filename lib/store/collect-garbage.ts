import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collect: (() => void) | undefined;

/** A full collection of this thread's heap, now. */
export function collectGarbage(): void {
  if (!collect) {
    // Not before it is needed: with a flag changed, Node compiles its own modules anew.
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
}
