import type { Command } from 'commander';
import { backup } from '../../service/upkeep/backup';
import { addCommand } from '../options';
import { during, printLines } from '../terminal';
import { existing, withCaller } from '../with-caller';

export function addBackup(program: Command): void {
  addCommand(
    program,
    'backup <file>',
    'copy the SQLite store into one file, also while the server runs',
    'tallytree backup monday.sqlite',
  ).action(async (file: string) => {
    await during(
      'Copying',
      withCaller((caller) => backup(caller, file), existing()),
    );
    await printLines([
      `Backed up to ${file}. To restore it, put it as tallytree.sqlite into an empty data folder.`,
    ]);
  });
}
