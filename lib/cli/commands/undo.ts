import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import { Refusal } from '../../base/refusal';
import { titleOf } from '../../core/model/receipt';
import { changeLines, keptLines } from '../../core/review/headline';
import { history, importEntry } from '../../service/browse/history';
import { commit } from '../../service/imports/commit';
import { reportUndo } from '../../service/imports/plan-report';
import { answer } from '../../service/imports/preview';
import { Proposal } from '../../service/imports/proposal';
import { addCommand, wholeNumber } from '../options';
import { alignedLines, previewThenCommit } from '../show-plan';
import { during } from '../terminal';
import { withCaller } from '../with-caller';

export function addUndo(program: Command): void {
  addCommand(program, 'undo', 'preview taking an import back, then do it', 'tallytree undo 12')
    .argument('[import]', 'its number in the history (default: the latest)', wholeNumber)
    .option('--yes', 'write without asking')
    .option('--json', 'print the plan as one JSON object')
    .action((id: number | undefined, flags: { yes?: boolean; json?: boolean }) =>
      withCaller(async (caller) => {
        const [undone] =
          id === undefined ? await history(caller, { size: 1 }) : [await importEntry(caller, { id })];
        if (!undone) throw new Refusal('notFound', 'There is no import to undo.');
        const batch = Proposal.of({ kind: 'undo', import: undone.id });
        const report = reportUndo(await during('Checking', answer(caller, batch)));
        const lines = [
          `Undo of import ${undone.id} (${titleOf(undone)}, by ${undone.who})`,
          ...alignedLines([...changeLines(report.changes, 'future'), ...keptLines(report.problems.length)]),
        ];
        await previewThenCommit(
          {
            report,
            lines,
            commit: () => commit(caller, { batch, digest: report.digest, key: randomUUID() }),
          },
          flags,
        );
      }),
    );
}
