import { guardsOf } from '../../core/rows/guards';
import { mendsOf } from '../../core/rows/mends';
import { type OpenFile, openFile } from '../../detect/open-file';
import { guardsFor, type ProfileForFile, prepareFile } from '../../detect/prepare-file';
import { readingRules } from '../../detect/profiles/describe-reading';
import type { ProfileToRead } from '../../detect/profiles/saved-reading';
import { storeHints } from '../../detect/store-hints';
import type { DetectOptions, ReadFile, Settings } from '../../detect/types';
import type { QueryOutput } from '../../service/browse/queries';
import { ask } from '../requests';
import type { Draft, ProfileView, View } from '../views';
import type { Read } from './held-plan';
import { pause } from './narrow';
import { snapshot } from './snapshot';

function profileView(all: readonly ProfileToRead[], tied: string[], used?: ProfileToRead): ProfileView {
  const holdsBack = used?.isGuess && (used.reading.guards.removeMissing || used.reading.replacesLast);
  return {
    names: all.map(({ name }) => name),
    tied,
    used: used?.name,
    rules: used && !holdsBack ? readingRules(used.reading) : undefined,
    holdsBack,
  };
}

/** Reads one file by its draft, again and again as the draft changes. */
export class DraftReader {
  private readonly opened: Promise<OpenFile>;
  private firstBasics?: Promise<QueryOutput<'readingBasics'>>;
  private last?: { key: string; file: ReadFile };

  /** Starts ahead of the first reading, which tells of any failure. */
  constructor(file: Blob) {
    this.opened = snapshot(file).then(openFile);
    this.firstBasics = ask('readingBasics', {});
    Promise.allSettled([this.opened, this.firstBasics]);
  }

  forget(): void {
    this.last = undefined;
  }

  /** With `remembered` the file is new, and is read by the profile or else the mapping that fits its columns. */
  async read(
    draft: Draft,
    remembered: Record<string, Settings> | undefined,
    signal: AbortSignal,
    onProgress: (done: number) => void,
  ): Promise<{ view: View; read?: Read }> {
    const asked = this.firstBasics ?? ask('readingBasics', {}, signal);
    this.firstBasics = undefined;
    const [opened, { profiles, ...basics }] = await Promise.all([this.opened, asked]);
    const hints = storeHints({
      ...basics,
      namesOf: (ids) => ask('namesOf', { ids }, signal),
      categories: () => ask('allCategories', {}, signal),
      earlierRows: (headerKey) => ask('earlierRows', { headerKey }, signal),
      originOfProblems: (headerKey) => ask('originOfProblems', { headerKey }, signal),
    });
    const options = {
      settings: { ...draft.settings, auto: true },
      hints,
      edits: mendsOf(draft.mends, 'editCell'),
      onProgress,
    };
    const fitting = remembered && profiles.length > 0 ? await opened.recognise(options, profiles) : undefined;
    let known: View['known'];
    if (fitting?.names.length === 1)
      known = { profile: { name: fitting.names[0], isGuess: fitting.isGuess } };
    const { profile: wanted } = { ...draft, ...known };
    // A resumed draft's profile may have been removed meanwhile.
    if (wanted && !profiles.some(({ name }) => name === wanted.name)) known = { profile: undefined };
    const profile = await this.profileOf({ ...draft, ...known }, signal);

    let file = await this.readWith({ ...options, profile });
    const mapping = profile ? undefined : remembered?.[file.reading.headerKey];
    const again = mapping && (await this.readAsRemembered(options, mapping).catch(() => undefined));
    if (again) [file, known] = [again.file, { settings: again.settings, choseKind: true }];
    await pause();
    signal.throwIfAborted();

    const view: View = {
      reading: file.reading,
      known,
      guards: guardsFor(file, draft, profile),
      profiles: profiles.length > 0 ? profileView(profiles, fitting?.names ?? [], profile) : undefined,
    };
    if (!file.rows) return { view };
    const ready = prepareFile(
      { ...file, rows: file.rows },
      { mends: draft.mends, guards: draft },
      profile,
      hints.keyOf,
    );
    // A first sheet creates categories only because none is stored. Its profile must not, so that later files ask.
    if (!profile && draft.settings.createCategories === undefined)
      delete ready.saved?.settings.createCategories;
    const isChanged =
      profile?.isGuess ||
      Object.keys(draft.settings).length > 0 ||
      JSON.stringify(ready.guards) !== JSON.stringify(guardsOf(file.inherited?.guards));
    const read = {
      ...ready,
      wasEmpty: hints.counts.objects + hints.counts.categories === 0,
      isWorthSaving: ready.saved !== undefined && (!profile || isChanged),
    };
    return { view: { ...view, reading: ready.file.reading }, read };
  }

  async contentHash(): Promise<string> {
    return (await this.opened).contentHash();
  }

  private async profileOf({ profile }: Draft, signal: AbortSignal): Promise<ProfileForFile | undefined> {
    if (!profile) return undefined;
    const contentHash = await this.contentHash();
    return {
      ...(await ask('profileForFile', { name: profile.name, contentHash }, signal)),
      isGuess: profile.isGuess,
    };
  }

  /** The first release kept no attributes, so a column that its mapping left unused must stay so. */
  private async readAsRemembered(
    options: DetectOptions,
    mapping: Settings,
  ): Promise<{ file: ReadFile; settings: Settings }> {
    const asReleased = mapping.attributes
      ? undefined
      : await this.readWith({ ...options, settings: mapping });
    const { map, measures = [], ignored } = asReleased?.reading.pinned ?? {};
    const settings =
      asReleased?.recipe?.kind === 'objects'
        ? { ...mapping, map: { ...mapping.map, ...map }, measures, ignored }
        : mapping;
    return { settings, file: await this.readWith({ ...options, settings: { ...settings, auto: true } }) };
  }

  private async readWith(options: DetectOptions): Promise<ReadFile> {
    const key = JSON.stringify([options.settings, options.edits, options.profile]);
    if (this.last?.key !== key) this.last = { key, file: await (await this.opened).read(options) };
    return this.last.file;
  }
}
