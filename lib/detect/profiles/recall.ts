import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import type { Guards } from '../../core/rows/guards';
import { unnamedLevels, withIdsSplit } from '../columns/place-columns';
import type { Decisions } from '../decisions';
import { askToReplace, columnsKey } from '../earlier-rows';
import type { Layout } from '../layout/layout';
import { hasPlace } from '../sheet/objects-settings';
import type { DetectOptions, Settings } from '../types';
import { forProblemsFile, type ProfileToRead, type SavedReading } from './saved-reading';
import { settingsForReading } from './settings-for-reading';

/** What a file takes from before, beside its settings. */
export type Inherited = {
  guards: Guards;
  /** The import that this one only adds to. A file that replaces that one replaces both. */
  amends?: number;
};

export type Recalled = { settings: Settings; inherited: Inherited };

type Context = Pick<DetectOptions, 'settings' | 'hints'> & { layout: Layout; decisions: Decisions };

/** What rows without ids do to those of the profile's last import. */
async function besideLastImport(
  settings: Settings,
  { reading, lastRows, isGuess }: ProfileToRead,
  { layout, hints, decisions }: Context,
): Promise<Settings> {
  if (!settings.noIds || settings.append || settings.replace !== undefined || decisions.isBlocked)
    return settings;
  if (lastRows && reading.replacesLast && !isGuess) return { ...settings, replace: lastRows.import };
  // Any file is asked about the stored rows of its own columns. This one may have gained or lost a column.
  const earlier = lastRows ? [lastRows] : await hints.earlierRows(columnsKey(reading.columns));
  if (earlier.length > 0 && (await hints.earlierRows(columnsKey(layout.headers))).length === 0)
    askToReplace(earlier, settings, decisions);
  return settings;
}

/** The layout that the columns of such a reading were counted in. */
function layoutFor({ settings }: SavedReading, layout: Layout): Layout {
  if (settings.kind !== 'categories') return layout;
  const split = withIdsSplit(layout);
  return (settings.levels && !split.isIdAndPath && unnamedLevels(split)?.layout) || split;
}

async function byProfile(profile: ProfileToRead, context: Context): Promise<Recalled> {
  const { layout, settings: given, decisions } = context;
  const whose = `the profile ${quoted(profile.name)}`;
  const reading = layout.problemsAt === undefined ? profile.reading : forProblemsFile(profile.reading, given);
  const { kind } = reading.settings;
  if (given.kind && given.kind !== kind)
    throw new Refusal(
      'usage',
      `The profile ${quoted(profile.name)} reads files of ${kind}, not of ${given.kind}.`,
    );
  const own = given.replace === undefined ? given : { append: false, ...given };
  const settings = settingsForReading(layoutFor(reading, layout), reading, own, decisions, whose);
  const isAddition = settings.append && (layout.problemsAt !== undefined || reading.replacesLast);
  return {
    settings: await besideLastImport(settings, { ...profile, reading }, context),
    inherited: { guards: reading.guards, amends: isAddition ? profile.lastRows?.import : undefined },
  };
}

/** By the profile, if there is one. A problems file is read as the import that skipped its rows, unless the user names its columns. */
export async function recall(
  layout: Layout,
  { settings: given, hints, profile }: Pick<DetectOptions, 'settings' | 'hints' | 'profile'>,
  decisions: Decisions,
): Promise<Recalled | undefined> {
  if (profile) return byProfile(profile, { layout, settings: given, hints, decisions });
  if (layout.problemsAt === undefined || hasPlace(given) || given.map || given.measures) return undefined;
  const origin = await hints.originOfProblems(columnsKey(layout.headers));
  if (!origin || (given.kind && given.kind !== origin.reading.settings.kind)) return undefined;
  decisions.tell(
    'problemsFile',
    `These rows are read as import ${origin.import} read its file, which had the same columns.`,
  );
  const reading = forProblemsFile(origin.reading, given);
  return {
    settings: settingsForReading(layout, reading, given, decisions, `import ${origin.import}`),
    inherited: { guards: reading.guards, amends: reading.settings.noIds ? origin.import : undefined },
  };
}
