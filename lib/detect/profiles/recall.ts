import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import type { Guards } from '../../core/rows/guards';
import { unnamedLevels, withIdsSplit } from '../columns/place-columns';
import type { Decisions } from '../decisions';
import { columnsKey } from '../earlier-rows';
import type { Layout } from '../layout/layout';
import { hasPlace } from '../sheet/objects-settings';
import { choiceOf } from '../spell-settings';
import type { DetectOptions, Settings } from '../types';
import { forProblemsFile, type ProfileToRead, type SavedReading } from './saved-reading';
import { settingsForReading } from './settings-for-reading';

/** How a file is read where that is known from before, and the guards that come with it. */
export type Recalled = { settings: Settings; guards: Guards };

/** What rows without ids do to those of the profile's last import. */
function besideLastImport(
  settings: Settings,
  profile: ProfileToRead,
  layout: Layout,
  decisions: Decisions,
): Settings {
  const { reading, lastImport, isGuess } = profile;
  if (!settings.noIds || settings.append || settings.replace !== undefined || lastImport === undefined)
    return settings;
  if (reading.replacesLast && !isGuess) return { ...settings, replace: lastImport };
  // With the same columns, this is asked as it is of any file.
  if (columnsKey(layout.headers) !== columnsKey(reading.columns) && !decisions.isBlocked)
    decisions.ask(
      'earlierRows',
      `The rows have no ids. Do they take the place of those of import ${lastImport}, or add to them?`,
      [
        choiceOf(`Replace import ${lastImport}`, { replace: lastImport }),
        choiceOf('Add to them', { append: true }),
      ],
    );
  return settings;
}

/** The layout that the columns of such a reading were counted in. */
function layoutFor({ settings }: SavedReading, layout: Layout): Layout {
  if (settings.kind !== 'categories') return layout;
  const split = withIdsSplit(layout);
  return (settings.levels && !split.isIdAndPath && unnamedLevels(split)?.layout) || split;
}

function byProfile(layout: Layout, profile: ProfileToRead, given: Settings, decisions: Decisions): Recalled {
  const whose = `the profile ${quoted(profile.name)}`;
  const reading = layout.problemsAt === undefined ? profile.reading : forProblemsFile(profile.reading);
  const { kind } = reading.settings;
  if (given.kind && given.kind !== kind)
    throw new Refusal(
      'usage',
      `The profile ${quoted(profile.name)} reads files of ${kind}, not of ${given.kind}.`,
    );
  const own = given.replace === undefined ? given : { append: false, ...given };
  const settings = settingsForReading(layoutFor(reading, layout), reading, own, decisions, whose);
  return {
    settings: besideLastImport(settings, { ...profile, reading }, layout, decisions),
    guards: reading.guards,
  };
}

/** By the profile, if there is one. A problems file is read as the import that skipped its rows, unless the user names its columns. */
export async function recall(
  layout: Layout,
  { settings: given, hints, profile }: Pick<DetectOptions, 'settings' | 'hints' | 'profile'>,
  decisions: Decisions,
): Promise<Recalled | undefined> {
  if (profile) return byProfile(layout, profile, given, decisions);
  if (layout.problemsAt === undefined || hasPlace(given) || given.map || given.measures) return undefined;
  const origin = await hints.originOfProblems(columnsKey(layout.headers));
  if (!origin || (given.kind && given.kind !== origin.reading.settings.kind)) return undefined;
  decisions.tell(
    'problemsFile',
    `These rows are read as import ${origin.import} read its file, which had the same columns.`,
  );
  const reading = forProblemsFile(origin.reading);
  return {
    settings: settingsForReading(layout, reading, given, decisions, `import ${origin.import}`),
    guards: reading.guards,
  };
}
