import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { useFlowActions } from '../../import/flow';
import { Loaded } from '../../ui/loaded';
import { FigureSelect } from '../../ui/select';
import { TileMap } from '../../ui/tile-map';
import { ImpactList } from '../impact-list';
import { usePlan } from '../preview-context';
import { GroupBy } from './group-by';

function ComingMap(): ReactNode {
  const { planner } = useFlowActions();
  const { version, figures } = usePlan();
  const [chosen, setChosen] = useState(0);
  const figure = chosen < figures.length ? chosen : 0;
  const map = useQuery({
    queryKey: ['comingMap', useId(), version, figure],
    queryFn: () => planner().comingMap(version, figure),
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <figure aria-label="Treemap">
      <div className="toolbar">
        <FigureSelect label="Map by" figures={figures} value={figure} onChange={setChosen} />
      </div>
      <div className="map">
        <Loaded query={map}>{(tiles) => <TileMap tiles={tiles} format={figures[figure]} />}</Loaded>
      </div>
    </figure>
  );
}

/** The tree that a first sheet makes, with its totals and its map, below the columns that it is made of. */
export function ComingTree(): ReactNode {
  const { sizes } = usePlan();
  return (
    <section className="card" aria-label="The coming tree">
      <GroupBy />
      {sizes.impact > 0 ? (
        <div className="coming">
          <ImpactList label="Categories" />
          <ComingMap />
        </div>
      ) : (
        <p className="nothing">
          There is no tree yet, so every object would be unassigned. Add a level to group them by a column.
        </p>
      )}
    </section>
  );
}
