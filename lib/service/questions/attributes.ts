import { apply } from '../../core/changes/apply';
import { invert } from '../../core/changes/change-set';
import { DEFINITION_SHAPE } from '../../core/changes/fields';
import type { Definition, Definitions } from '../../core/model/records';
import { readCatalog } from '../../store/catalog';
import { latestImportId } from '../../store/history';
import { pagesBetween } from '../../store/past';
import type { Tx } from '../../store/store';

async function attributesAfter(tx: Tx, id: number): Promise<Definition[]> {
  const back = [];
  for await (const page of pagesBetween(tx, 'attributes', { from: id, to: await latestImportId(tx) }))
    back.unshift(invert(page));
  return apply(DEFINITION_SHAPE, (await readCatalog(tx)).attributes, back);
}

/**
 * The attributes that a question may name, of which the first with a name counts. In the past, `after` an import, one
 * goes by its name of now or of then, so that a filter lasts through time. One that did not exist then is blank
 * throughout, and so is one that existed only at the `other` end of a comparison. The measures are those of now.
 */
export async function knownDefinitions(tx: Tx, after?: number, other?: number): Promise<Definitions> {
  const { attributes: now, measures } = await readCatalog(tx);
  if (after === undefined) return { attributes: now, measures };
  const then = await attributesAfter(tx, after);
  const attributes = [
    ...now.filter(({ slot }) => then.some((one) => one.slot === slot)),
    ...then,
    ...now,
    ...(other === undefined ? [] : await attributesAfter(tx, other)),
  ];
  return { attributes, measures };
}
