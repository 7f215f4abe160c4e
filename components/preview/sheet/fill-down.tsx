import type { ReactNode } from 'react';
import { Switch } from '../../ui/inputs';
import { useEditing } from '../preview-context';

export function FillDown(): ReactNode {
  const { draft, reading, set } = useEditing();
  if (reading.fillsDown === undefined) return null;
  return (
    <Switch
      label="Blank levels repeat the row above"
      value={draft.settings.fillDown ?? reading.fillsDown}
      onChange={(fillDown) => set({ fillDown })}
    />
  );
}
