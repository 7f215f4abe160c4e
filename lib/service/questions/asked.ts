import { attributeNamed, type Filter, readFilter } from '../../core/questions/filter';
import { type Caller, read } from '../access';
import { importAt } from '../past/when';
import { knownDefinitions } from './attributes';
import type { Selection } from './filtered';

/** What a page's address asks for, and the names of the attributes that it could ask for. */
export type Asked = { filter: Filter; by?: string; attributes: string[] };

/** It reads no objects. `also` is the other time of a comparison. */
export function readAsked(
  caller: Caller,
  request: Selection & { by?: string; also?: number },
): Promise<Asked> {
  return read(caller, 'viewer', async (tx) => {
    const { at, also, where = [], by } = request;
    const after = at === undefined && also === undefined ? undefined : await importAt(tx, at);
    const known = await knownDefinitions(tx, after, also);
    const firsts = known.attributes.filter(
      (one, _, all) => one === all.find(({ slot }) => slot === one.slot),
    );
    return {
      filter: readFilter(where, known),
      by: by === undefined ? undefined : attributeNamed(known, by).name,
      attributes: [...new Set(firsts.map(({ name }) => name))],
    };
  });
}
