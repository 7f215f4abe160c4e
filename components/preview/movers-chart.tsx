import { type ReactNode, useState } from 'react';
import { Bars } from '../ui/bars';
import { Named } from '../ui/named';
import { FigureSelect } from '../ui/select';
import { usePlan } from './preview-context';

/** The categories that gain and lose the most, by any figure. */
export function MoversChart(): ReactNode {
  const { movers, figures } = usePlan();
  const [chosen, setChosen] = useState<number>();
  const firstMoving = movers.findIndex((list) => list.length > 0);
  if (firstMoving < 0) return null;
  const figure = chosen !== undefined && chosen < movers.length ? chosen : firstMoving;
  const bars = movers[figure].map(({ id, name, change }) => ({
    key: id,
    label: <Named id={id} name={name} />,
    value: change,
  }));
  return (
    <figure className="movers" aria-label="Biggest gains and losses">
      <FigureSelect
        label="Biggest gains and losses, in"
        figures={figures}
        value={figure}
        onChange={setChosen}
      />
      {bars.length > 0 ? (
        <Bars bars={bars} figure={figures[figure]} diverging />
      ) : (
        <p className="muted">No category gains or loses any.</p>
      )}
    </figure>
  );
}
