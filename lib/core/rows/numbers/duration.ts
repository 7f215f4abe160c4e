const CLOCK = /^(-?)(?:(\d{1,4}) days?,? )?(\d{1,6}):([0-5]\d)(?::([0-5]\d))?$/;
/** Without days and weeks, since a time tracker's day has as many hours as its settings say. */
const SPELT =
  /^(-?)(?=\d)(?:(\d{1,6}(?:[.,]\d\d?)?) ?(?:h|hrs?|hours?) ?)?(?:(\d{1,6}) ?(?:m|mins?|minutes?) ?)?(?:(\d{1,6}) ?(?:s|secs?|seconds?))?$/;

/** Whether it is a length of time with its units, as `1h 30m` and `45 min` are. */
export const isSpeltDuration = (text: string): boolean => SPELT.test(text);

/** The length of `1:30`, `01:30:00`, `2 days 01:30:00` or `1h 30m`. */
export function secondsIn(text: string): number | undefined {
  const [, sign, ...parts] = CLOCK.exec(text) ?? SPELT.exec(text)?.toSpliced(2, 0, '0') ?? [];
  if (sign === undefined) return undefined;
  const [days, hours, minutes, seconds] = parts.map((part = '0') => Number(part.replace(',', '.')));
  const length = Math.round(((days * 24 + hours) * 60 + minutes) * 60 + seconds);
  return sign ? -length : length;
}
