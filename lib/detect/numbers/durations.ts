import { isSpeltDuration, secondsIn } from '../../core/rows/numbers/duration';
import type { NumberStyle } from '../../core/rows/numbers/read-value';
import { shareOf, spread } from '../sample';
import { namesDuration } from '../sheet/headers/hints';
import { meaningOf } from '../sheet/headers/meaning';

/** How a column writes lengths of time, if it mostly has those. `3:45` is hours only where the header says so. */
export function durationsIn(header: string, texts: readonly string[]): NumberStyle['durations'] {
  const areHours = /hour|\bhh?\b|\bhrs?\b/i.test(header);
  const sample = spread(texts, 50);
  // With one unit throughout they are plain numbers, and `35m` may as well be metres.
  const units = new Set(sample.filter(isSpeltDuration).flatMap((text) => text.match(/(?<![a-z])[hms]/g)));
  const isDuration = (text: string): boolean =>
    isSpeltDuration(text) ? units.size > 1 : secondsIn(text) !== undefined && (areHours || /:.*:/.test(text));
  if (!(shareOf(sample, isDuration) > 0.5)) return undefined;
  return areHours ? 'minutes' : 'seconds';
}

/** Whether a column has lengths of time, and not times of day. `1h 30m` shows that by itself, and `1:30:00` needs a header. */
export function holdsDurations(header: string, texts: readonly string[]): boolean {
  const isShown = spread(texts, 5).some(isSpeltDuration) || namesDuration(meaningOf(header));
  return isShown && durationsIn(header, texts) !== undefined;
}
