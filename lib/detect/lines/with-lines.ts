import { choiceOf } from '../spell-settings';
import type { Choice, Settings } from '../types';

/** More would not fit on a command line. The page lists them all. */
const MOST_LINES = 200;

/** The settings under which these lines are data, or are not. */
export function withLines(settings: Settings, lines: readonly number[], areData: boolean): Settings {
  const [added, dropped] = areData
    ? (['keepLines', 'skipLines'] as const)
    : (['skipLines', 'keepLines'] as const);
  const left = settings[dropped]?.filter((line) => !lines.includes(line));
  return { [added]: [...new Set([...(settings[added] ?? []), ...lines])], ...(left && { [dropped]: left }) };
}

export function linesChoice(
  label: string,
  settings: Settings,
  lines: readonly number[],
  areData: boolean,
): Choice {
  return choiceOf(label, withLines(settings, lines.slice(0, MOST_LINES), areData));
}
