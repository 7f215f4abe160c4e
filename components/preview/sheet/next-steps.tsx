import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import type { ListName } from '@/lib/client/views';
import { missingSentence } from '@/lib/core/review/headline';
import { Switch } from '../../ui/inputs';
import { useEditing, usePlan } from '../preview-context';

/** What a sheet leaves to the user beside the stored data, each with its switch. */
export function NextSteps({ onShow }: { onShow(list: ListName): void }): ReactNode {
  const { draft, reading, guards, set, change } = useEditing();
  const { missing, offers, isFirstSheet } = usePlan();
  const { createCategories, addUp, replace, append } = { ...reading.pinned, ...draft.settings };
  const unknown = offers.find(({ code }) => code === 'createCategories');
  return (
    <ul className="next-steps">
      {unknown && (
        <li>
          {unknown.message}
          <button type="button" className="small" onClick={() => onShow('categoriesNotFound')}>
            Match or create…
          </button>
        </li>
      )}
      {(draft.settings.createCategories !== undefined || (draft.profile && createCategories)) &&
        !isFirstSheet && (
          <li>
            <Switch
              label="Create the categories that the file names"
              value={Boolean(createCategories)}
              onChange={(on) => set({ createCategories: on })}
            />
          </li>
        )}
      {missing > 0 && (
        <li>
          {missingSentence(missing, guards.within)}
          <Switch
            label={`Remove ${missing === 1 ? 'it' : `these ${counted(missing, 'object')}`}`}
            value={guards.removeMissing ?? false}
            onChange={(removeMissing) => change({ ...draft, removeMissing })}
          />
        </li>
      )}
      {(addUp || draft.settings.addUp === false) && (
        <li>
          <Switch
            label="Add up the rows of one id"
            value={Boolean(addUp)}
            onChange={(on) => set({ addUp: on })}
          />
        </li>
      )}
      {(replace !== undefined || append) && (
        <li>
          {append ? 'These rows add to the earlier ones.' : `These rows replace those of import ${replace}.`}
          <button
            type="button"
            className="small"
            onClick={() => set({ replace: undefined, append: undefined })}
          >
            Choose again
          </button>
        </li>
      )}
    </ul>
  );
}
