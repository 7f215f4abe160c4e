import { type ReactNode, useState } from 'react';
import { type Figure, figuresFor, leadingMeasure } from '@/lib/base/figures';
import { objectUrl } from '@/lib/client/links';
import type { Top } from '@/lib/service/questions/top';
import { useTreeUrl, useView } from '../questions/use-view';
import { type Bar, Bars } from '../ui/bars';
import { useAsk, useSettled } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Named } from '../ui/named';
import { FigureSelect } from '../ui/select';

function Card({
  title,
  tools,
  children,
}: {
  title: string;
  tools?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="card" aria-label={title}>
      <div className="card-head">
        <h2 className="grow">{title}</h2>
        {tools}
      </div>
      <div className="padded">{children}</div>
    </section>
  );
}

function chart(bars: Bar[], none: string, figure?: Figure): ReactNode {
  return bars.length > 0 ? <Bars bars={bars} figure={figure} /> : <p className="muted">{none}</p>;
}

function barsOf(top: Top, urlOf: (id: string) => string): Bar[] {
  return top.map(({ id, name, figure }) => ({
    key: id,
    label: <Named id={id} name={name} href={urlOf(id)} />,
    value: figure,
  }));
}

function TopObjects({ measures }: { measures: readonly Figure[] }): ReactNode {
  const [place, setPlace] = useState(measures.indexOf(leadingMeasure(measures) as Figure));
  const objects = useAsk('topObjects', { figure: place + 1, where: useView().where }, { keep: true });
  const tool = <FigureSelect label="Largest in" figures={measures} value={place} onChange={setPlace} />;
  return (
    <Card title="Top objects" tools={tool}>
      <Loaded query={objects}>
        {(top) => chart(barsOf(top, objectUrl), 'No object has a value for it.', measures[place])}
      </Loaded>
    </Card>
  );
}

export function TopTens({ measures }: { measures: readonly Figure[] }): ReactNode {
  const { where } = useView();
  const treeUrl = useTreeUrl();
  const [figure, setFigure] = useState(0);
  const [own, setOwn] = useState(false);
  const [typed, setTyped] = useState<string>();
  const categories = useAsk('topCategories', { figure, own, where }, { keep: true });
  const words = useAsk('topWords', { where });
  const shownWord = typed ?? words.data?.[0]?.word ?? '';
  const using = useAsk('topCategoriesUsing', { word: useSettled(shownWord), where }, { keep: true });
  const wordBar = ({ word, uses }: { word: string; uses: number }): Bar => ({
    key: word,
    value: String(uses),
    label: (
      <button type="button" className="link" onClick={() => setTyped(word)}>
        {word}
      </button>
    ),
  });
  const categoryTools = (
    <>
      <label className="check">
        <input type="checkbox" checked={own} onChange={(event) => setOwn(event.target.checked)} />
        Own
      </label>
      <FigureSelect label="By" figures={figuresFor(measures)} value={figure} onChange={setFigure} />
    </>
  );
  const wordTool = (
    <input
      aria-label="Word"
      size={10}
      maxLength={60}
      value={shownWord}
      onChange={(event) => setTyped(event.target.value)}
    />
  );
  return (
    <div className="tops">
      <Card title="Top categories" tools={categoryTools}>
        <Loaded query={categories}>
          {(top) =>
            chart(
              barsOf(top, treeUrl),
              where.length > 0
                ? 'None has any under this filter.'
                : 'None has any yet. Import objects, and assign them.',
              figuresFor(measures)[figure],
            )
          }
        </Loaded>
      </Card>
      {measures.length > 0 && <TopObjects measures={measures} />}
      <Card title="Commonest words in objects' names">
        <Loaded query={words}>{(top) => chart(top.map(wordBar), 'No object has a name yet.')}</Loaded>
      </Card>
      <Card title="Where a word is used most" tools={wordTool}>
        <Loaded query={using}>
          {(top) => chart(barsOf(top, treeUrl), "Type a whole word from an assigned object's name.")}
        </Loaded>
      </Card>
    </div>
  );
}
