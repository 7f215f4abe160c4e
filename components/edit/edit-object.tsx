import { type ReactNode, useState } from 'react';
import { cleanText } from '@/lib/base/ids';
import { messageOf } from '@/lib/client/requests';
import type { FieldChange } from '@/lib/core/changes/change-view';
import type { Definition } from '@/lib/core/model/records';
import { typedValue } from '@/lib/core/plan/by-hand/typed-value';
import type { Edit } from '@/lib/core/rows/batch';
import type { ObjectDetails } from '@/lib/service/browse/objects';
import { ChangedFields } from '../ui/change-row';
import { TextField } from '../ui/inputs';
import { type Closing, EditDialog } from './edit-dialog';

type Props = Closing & { object: ObjectDetails; attributes: readonly Definition[] };

/** One input of the form, and how its text becomes the field's value. */
type Input = Omit<FieldChange, 'after'> & { read(typed: string): string };

function inputsFor({ object, attributes }: Props): Input[] {
  const texts = new Map(object.attributes);
  return [
    { field: 'Name', before: object.name, read: cleanText },
    ...object.measures.map(
      (measure, at): Input => ({
        ...measure,
        field: measure.name,
        measure: true,
        before: object.values[at],
        read: (typed) => typedValue(typed, measure),
      }),
    ),
    ...attributes.map(
      ({ name }): Input => ({ field: name, attribute: true, before: texts.get(name) ?? '', read: cleanText }),
    ),
  ];
}

/** Only the fields that were changed, so that what someone else changes meanwhile stays. */
function editOf(id: string, changed: FieldChange[]): Edit {
  const valuesOf = (kind: 'measure' | 'attribute'): [string, string][] =>
    changed.filter((one) => one[kind]).map(({ field, after }) => [field, after]);
  const name = changed.find(({ measure, attribute }) => !measure && !attribute)?.after;
  return { action: 'editObject', id, name, measures: valuesOf('measure'), attributes: valuesOf('attribute') };
}

export function EditObjectDialog(props: Props): ReactNode {
  const { id, name } = props.object;
  const [inputs] = useState(() => inputsFor(props));
  const [typed, setTyped] = useState(() => inputs.map(({ before }) => before));
  const changed: FieldChange[] = [];
  let fault: string | undefined;
  try {
    for (const [at, input] of inputs.entries()) {
      const after = typed[at] === input.before ? input.before : input.read(typed[at]);
      if (after !== input.before) changed.push({ ...input, after });
    }
  } catch (error) {
    fault = messageOf(error);
  }
  return (
    <EditDialog
      title={`Edit ${name || id}`}
      edit={fault || changed.length === 0 ? undefined : editOf(id, changed)}
      onClose={props.onClose}
    >
      <div className="form-grid">
        {inputs.map(({ field, unit, before }, at) => (
          <TextField
            key={at === 0 ? '' : field}
            label={unit ? `${field} (${unit})` : field}
            hasLines={/[\r\n]/.test(before)}
            value={typed[at]}
            onChange={(text) => setTyped(typed.with(at, text))}
          />
        ))}
      </div>
      <p aria-live="polite" className="edit-plan">
        {fault ?? (
          <ChangedFields change={{ entity: 'object', action: 'update', id, name, fields: changed }} />
        )}
      </p>
    </EditDialog>
  );
}
