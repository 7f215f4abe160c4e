import { Rewind, type State } from '../../core/past/rewind';
import { readCatalog } from '../../store/catalog';
import { latestImportId } from '../../store/history';
import type { Tx } from '../../store/store';
import { stepsBack } from './steps';

/** The state after each of these imports, which come newest first. Nothing is stored for it but the history. */
export async function statesAfter(tx: Tx, ids: readonly number[]): Promise<State[]> {
  const rewind = new Rewind(await readCatalog(tx));
  const states: State[] = [];
  let to = await latestImportId(tx);
  for (const from of ids) {
    for (const { step } of await stepsBack(tx, { from, to })) rewind.back(await step());
    states.push(rewind.state());
    to = from;
  }
  return states;
}
