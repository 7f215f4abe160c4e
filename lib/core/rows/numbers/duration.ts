const DURATION = /^(-?)(?:(\d{1,4}) days?,? )?(\d{1,6}):([0-5]\d)(?::([0-5]\d))?$/;

/** The length of `1:30`, `01:30:00` or `2 days 01:30:00`. */
export function secondsIn(text: string): number | undefined {
  const [, sign, days = 0, hours, minutes, seconds = 0] = DURATION.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const length = ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  return sign ? -length : length;
}
