import { counted, quoted } from '../../../base/wording';
import { ENTITIES, type Entity, type Field, type FieldValues, NOUNS } from '../../../core/changes/change-set';
import { CATEGORY_SHAPE, DEFINITION_SHAPE, objectFields } from '../../../core/changes/fields';
import { unpackTexts } from '../../../core/model/packed';
import type { Defined, Definition } from '../../../core/model/records';
import { setMeta } from '../../../store/write/meta';
import { type Audit, type Audited, type Finding, some } from './audit';
import { playImports } from './imports';
import { Replay } from './replay';

/** Each counter, and the number that it starts at. */
const COUNTERS = {
  measures: ['next_slot', 0],
  attributes: ['next_attribute', 0],
  categories: ['next_category', 1],
  objects: ['next_object', 1],
} as const;

/** The history, played from its start, must end in the stored records, and the counters past every number in it. */
export async function auditHistory({
  tx,
  meta,
  measures,
  attributes,
  categories,
  idOf,
}: Audited): Promise<Audit> {
  const replays = {
    measures: new Replay('measures'),
    attributes: new Replay('attributes'),
    categories: new Replay('categories'),
    objects: new Replay('objects'),
  };
  const ofImports = await playImports(tx, replays);
  const differing: Record<Entity, string[]> = { measures: [], attributes: [], categories: [], objects: [] };
  const compare = (entity: Entity, seq: number, id: string, fields: Field[], values: FieldValues): void => {
    if (!replays[entity].endsIn(seq, id, fields, values)) differing[entity].push(id || values[0]);
  };
  const compareDefinition = (of: Defined, definition: Definition): void =>
    compare(of, definition.slot, '', DEFINITION_SHAPE.fields, DEFINITION_SHAPE.valuesOf(definition));
  for (const { slot, name, unit, decimals } of measures)
    compareDefinition('measures', { slot, name, unit, decimals: decimals ?? undefined });
  for (const { slot, name, picture } of attributes)
    compareDefinition('attributes', { slot, name, isPicture: Boolean(picture) });
  for (const { seq, id, name, parent } of categories)
    compare('categories', seq, id, CATEGORY_SHAPE.fields, [name, idOf(parent)]);

  const recordFindings = (entity: Entity): Finding[] => {
    const [noun, ids, { unseen }] = [NOUNS[entity], differing[entity], replays[entity]];
    return [
      ...(ids.length > 0
        ? [`The history does not end in what is stored for ${some(ids.length, noun, quoted(ids[0]))}.`]
        : []),
      ...(unseen > 0 ? [`The history has ${counted(unseen, noun)} that the store lacks.`] : []),
    ].map((message) => ({ message }));
  };
  const counterFindings = (entity: Entity, isWhole: boolean): Finding[] => {
    const [counter, first] = COUNTERS[entity];
    const next = Math.max(first, replays[entity].highest + 1);
    // A damaged history may have lost the highest number that was given out.
    if (isWhole ? meta[counter] === next : meta[counter] >= next) return [];
    const message = `The next ${NOUNS[entity]} would get the number ${meta[counter]}, in place of ${next}.`;
    return [{ message, repair: () => setMeta(tx, { [counter]: next }) }];
  };

  return {
    take(objects) {
      const shapes = new Map<string, Field[]>();
      for (const object of objects) {
        const [values, texts] = [object.measures.split(';'), unpackTexts(object.attributes)];
        const shape = `${values.length} ${texts.length}`;
        const fields = shapes.get(shape) ?? objectFields([...values.keys()], [...texts.keys()]);
        shapes.set(shape, fields);
        compare('objects', object.seq, object.id, fields, [
          object.name,
          idOf(object.category),
          ...values,
          ...texts,
        ]);
      }
    },
    async finish() {
      const found = [...ofImports, ...ENTITIES.flatMap(recordFindings)];
      // Where changes are lost, an import's own counts are the last trace of them, and must stay.
      const isWhole = found.every(({ repair }) => repair);
      return [
        ...found.map(
          ({ message, repair }): Finding => ({
            message,
            repair: isWhole ? repair : undefined,
            isOfHistory: true,
          }),
        ),
        ...ENTITIES.flatMap((entity) => counterFindings(entity, isWhole)),
      ];
    },
  };
}
