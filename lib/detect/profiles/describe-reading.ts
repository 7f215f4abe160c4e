import { listed, quoted } from '../../base/wording';
import type { Guards } from '../../core/rows/guards';
import { asFlags } from '../spell-settings';
import type { Settings } from '../types';
import type { SavedReading } from './saved-reading';

/** Guards are spelt as settings are. */
export const guardFlags = (guards: Guards): string => asFlags(guards as Settings);

/** The flags that read and import a file as this reading does. */
export function readingFlags({ settings: { kind, ...settings }, guards }: SavedReading): string {
  return [asFlags(settings), guardFlags(guards)].filter(Boolean).join(' ');
}

/** What an import by this reading does beyond writing its rows, in one sentence, or ''. */
export function readingRules({ settings, guards, replacesLast }: SavedReading): string {
  const { keepBlanks, updateOnly, removeMissing, within, maxRemovals, strict } = guards;
  const rules = [
    settings.createCategories && 'creates new categories',
    keepBlanks && 'keeps stored values where cells are blank',
    updateOnly && 'only updates',
    removeMissing && `removes what the file lacks${within ? ` within ${quoted(within)}` : ''}`,
    replacesLast && "replaces the last import's rows",
    settings.append && 'adds to the earlier rows',
    maxRemovals && `removes at most ${maxRemovals}`,
    strict && 'is strict in scripts',
  ].filter((rule) => typeof rule === 'string');
  return rules.length > 0 ? `It ${listed(rules)}.` : '';
}
