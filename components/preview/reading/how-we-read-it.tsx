import { type ReactNode, useEffect, useState } from 'react';
import type { Reading, Settings } from '@/lib/detect/types';
import { ENCODINGS as KNOWN } from '@/lib/formats/encoding/decode';
import { SettingField, Switch } from '../../ui/inputs';
import { Select } from '../../ui/select';
import { useEditing } from '../preview-context';
import { FillDown } from '../sheet/fill-down';
import { ColumnTable } from './column-table';

const ENCODINGS = KNOWN.map(({ name, label }): [string, string] => [
  name,
  name.startsWith('utf') ? label : `${label} (${name})`,
]);
const DELIMITERS: [string, string][] = [
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'pipe'],
  [' ', 'space'],
  ['', 'one column'],
];

/** The usual options, and the one in use where it is not among them. */
function including(options: [string, string][], value: string): [string, string][] {
  return options.some(([known]) => known === value) ? options : [...options, [value, value]];
}

function inBrief({ format, encoding, delimiter, sheet, headerLine, columns }: Reading): string {
  const labelIn = (options: [string, string][], value?: string): string | undefined =>
    options.find(([known]) => known === value)?.[1];
  const renamed = columns.flatMap(({ label, fields: [field] }) =>
    field && field !== label.toLowerCase() ? `${field}: ${label}` : [],
  );
  const source =
    sheet === undefined
      ? [labelIn(ENCODINGS, encoding) ?? encoding, labelIn(DELIMITERS, delimiter)]
      : [format, `sheet ${sheet}`];
  return [...source, headerLine > 0 ? `header on line ${headerLine}` : 'no header', ...renamed.slice(0, 4)]
    .filter(Boolean)
    .join(' · ');
}

function Controls(): ReactNode {
  const { draft, reading, set, change } = useEditing();
  const { encoding, sheet, headerLine, decimal } = { ...reading, ...draft.settings };
  const { delimiter } = reading;
  const lines = [...new Set([...reading.sample.map(({ line }) => line), headerLine])].filter(
    (line) => line > 0,
  );
  return (
    <div className="toolbar settings">
      {sheet !== undefined && (
        <Select
          label="Sheet"
          value={sheet}
          options={(reading.sheets ?? []).map(({ name, hidden }) => [
            name,
            hidden ? `${name} (hidden)` : name,
          ])}
          onChange={(name) => set({ sheet: name })}
        />
      )}
      {encoding !== undefined && (
        <Select
          label="Encoding"
          value={encoding}
          options={including(ENCODINGS, encoding)}
          onChange={(name) => set({ encoding: name })}
        />
      )}
      {delimiter !== undefined && (
        <Select
          label="Delimiter"
          value={delimiter}
          options={including(DELIMITERS, delimiter)}
          onChange={(mark) => set({ delimiter: mark || 'none' })}
        />
      )}
      <Select
        label="Header"
        value={String(headerLine)}
        options={[['0', 'none'], ...lines.map((line) => [String(line), `line ${line}`] as const)]}
        onChange={(line) => set({ headerLine: Number(line), headerRows: undefined })}
      />
      {headerLine > 0 && (
        <Switch
          label="The header has two rows"
          value={(draft.settings.headerRows ?? reading.headerRows) === 2}
          onChange={(two) => set({ headerLine, headerRows: two ? 2 : 1 })}
        />
      )}
      {reading.pinned.credit && (
        <Select
          label="Credits are"
          value={draft.settings.credit ?? reading.pinned.credit}
          options={[
            ['negative', 'negative'],
            ['positive', 'positive'],
            ['unsigned', 'as debits are'],
          ]}
          onChange={(credit) => set({ credit: credit as Settings['credit'] })}
        />
      )}
      {reading.kind === 'objects' && (
        <Select
          label="Decimal mark"
          value={decimal ?? ''}
          options={[
            ['', 'by column'],
            ['point', 'point (1,234.5)'],
            ['comma', 'comma (1.234,5)'],
          ]}
          onChange={(mark) => set({ decimal: (mark || undefined) as Settings['decimal'] })}
        />
      )}
      {(reading.kind === 'categories' || reading.pinned.map?.manager) && (
        <SettingField
          label="Root marker"
          value={draft.settings.rootMarker ?? reading.pinned.rootMarker ?? ''}
          onChange={(marker) => set({ rootMarker: marker || undefined })}
        />
      )}
      {reading.kind !== 'objects' && <FillDown />}
      <Switch
        label="Take texts as written"
        value={draft.settings.asWritten ?? false}
        onChange={(on) => set({ asWritten: on || undefined })}
      />
      {Object.keys(draft.settings).length > 0 && (
        <button
          type="button"
          className="small quiet"
          onClick={() => change({ ...draft, settings: {}, mends: [], removeMissing: false })}
        >
          Detect it all again
        </button>
      )}
    </div>
  );
}

/** Folded away while all is certain. A question opens it, and it stays open once that is answered. */
export function HowWeReadIt({ hasQuestion }: { hasQuestion: boolean }): ReactNode {
  const { reading } = useEditing();
  const [open, setOpen] = useState(hasQuestion);
  useEffect(() => {
    if (hasQuestion) setOpen(true);
  }, [hasQuestion]);
  return (
    <details className="card" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="card-head">
        <h2>How we read it</h2> <span className="muted">{inBrief(reading)}</span>
      </summary>
      {open && (
        <>
          <Controls />
          <ColumnTable />
        </>
      )}
    </details>
  );
}
