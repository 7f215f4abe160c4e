import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';

const DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:\d\d))?$/;

/** A time in the history: an import's number, or a moment in UTC as ISO 8601. A day stands for its end, in UTC. */
export function readWhen(text: string): { import: number } | { moment: string } {
  if (/^\d{1,9}$/.test(text)) return { import: Number(text) };
  const [, day, time = 'T23:59:59.999Z'] = DATE.exec(text) ?? [];
  const moment = new Date(`${day}${time}`).toJSON();
  // `Date` takes 30 February for a day in March.
  if (day && moment && new Date(day).toJSON()?.startsWith(day)) return { moment };
  throw new Refusal(
    'usage',
    `${quoted(text)} is neither an import's number, nor a day such as 2026-01-31, nor a moment such as 2026-01-31T18:00+01:00.`,
  );
}
