import { secondsIn } from '../../core/rows/numbers/duration';
import type { NumberStyle } from '../../core/rows/numbers/read-value';
import { shareOf, spread } from '../sample';

/** How a column writes lengths of time, if it mostly has those. `3:45` is hours only where the header says so. */
export function durationsIn(header: string, texts: readonly string[]): NumberStyle['durations'] {
  const areHours = /hour|\bhh?\b|\bhrs?\b/i.test(header);
  const isDuration = (text: string): boolean =>
    secondsIn(text) !== undefined && (areHours || /:.*:/.test(text));
  if (!(shareOf(spread(texts, 50), isDuration) > 0.5)) return undefined;
  return areHours ? 'minutes' : 'seconds';
}
