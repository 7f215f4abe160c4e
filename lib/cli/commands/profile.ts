import type { Command } from 'commander';
import { counted, listed, quoted } from '../../base/wording';
import {
  changeProfile,
  type ProfileChange,
  type ProfileEntry,
  profiles,
  showProfile,
} from '../../service/profiles/profiles';
import { addCommand, wholeNumber } from '../options';
import { printJson, printLines, printTable, toSeconds, warn } from '../terminal';
import { withCaller } from '../with-caller';

function rowOf({ name, damaged, kind, columns, mends, lastImport }: ProfileEntry): string[] {
  if (damaged || !kind) return [name, 'damaged', '', '', ''];
  return [
    name,
    kind,
    counted(columns.length, 'column'),
    counted(mends.length, 'mend'),
    lastImport ? `last in import ${lastImport}` : '',
  ];
}

function linesOf({ name, kind, savedAt, savedBy, columns, flags, rules, mends }: ProfileEntry): string[] {
  const named = columns.filter(Boolean).map(quoted);
  return [
    `${name}: ${kind}, saved by ${savedBy} at ${toSeconds(savedAt)}. ${rules}`.trim(),
    `Columns: ${named.length > 0 ? listed(named, named.length) : `${columns.length}, with no header`}`,
    `Flags: ${flags}`,
    ...mends.map(({ entity, from, to }) => `Mend: the ${entity} ${quoted(from)} is read as ${quoted(to)}`),
  ];
}

async function change(request: ProfileChange, done: string): Promise<void> {
  await withCaller((caller) => changeProfile(caller, request));
  await printLines([done]);
}

export function addProfile(program: Command): void {
  const profile = addCommand(
    program,
    'profile',
    'manage the saved ways to read a file',
    'tallytree profile show payroll',
  );
  addCommand(profile, 'list', 'list the profiles', 'tallytree profile list')
    .option('--json', 'print a JSON array')
    .action(async ({ json }: { json?: boolean }) => {
      const entries = await withCaller(profiles);
      if (json) return printJson(entries);
      if (entries.length === 0)
        warn('notice', 'No profile has been saved yet. Add --save-profile NAME to an import.');
      return printTable(entries.map(rowOf));
    });
  addCommand(profile, 'show <name>', 'show its columns, flags and mends', 'tallytree profile show payroll')
    .option('--json', 'print a JSON object')
    .action(async (name: string, { json }: { json?: boolean }) => {
      const entry = await withCaller((caller) => showProfile(caller, name));
      return json ? printJson(entry) : printLines(linesOf(entry));
    });
  addCommand(
    profile,
    'save <name>',
    'save how an import was read, in place of any of that name',
    'tallytree profile save payroll 12',
  )
    .argument('<import>', 'its number in the history', wholeNumber)
    .action((name: string, id: number) =>
      change({ action: 'save', name, import: id, replace: true }, `Saved the profile ${quoted(name)}.`),
    );
  addCommand(
    profile,
    'forget <name> <text>',
    'forget the mend of a text',
    'tallytree profile forget payroll Mktg',
  ).action((name: string, from: string) =>
    change({ action: 'forget', name, from }, `Forgot the mend of ${quoted(from)}.`),
  );
  addCommand(
    profile,
    'remove <name>',
    'remove a profile; its imports stay',
    'tallytree profile remove payroll',
  ).action((name: string) => change({ action: 'remove', name }, `Removed the profile ${quoted(name)}.`));
}
