import type { Kind } from '../core/rows/rows';
import type { Choice, Settings } from './types';

// Settings as the command line's flags and the HTTP API's parameters. Each flag is its parameter in kebab case.

const SINGULAR: Record<string, string> = {
  measures: 'measure',
  levels: 'level',
  attributes: 'attribute',
  ignored: 'ignore',
  units: 'unit',
  placeholders: 'placeholder',
  renamed: 'rename',
};

const DELIMITER_NAMES: Record<string, string> = { '\t': 'tab', ' ': 'space' };

type Parameter = [name: string, value: string | number | boolean];

function parametersOf({ auto: _, map = {}, ...rest }: Settings): Parameter[] {
  return [
    ...Object.entries(map).map(([field, column]): Parameter => ['map', `${field}=${column ?? ''}`]),
    ...Object.entries(rest).flatMap(([name, values]) =>
      [name.endsWith('Lines') ? (values as number[] | undefined)?.join() || [] : (values ?? [])]
        .flat()
        .map(
          (value): Parameter => [
            SINGULAR[name] ?? name,
            name === 'delimiter' ? (DELIMITER_NAMES[value as string] ?? value) : value,
          ],
        ),
    ),
  ];
}

export function asQuery(settings: Settings): string {
  return new URLSearchParams(parametersOf(settings).map((pair) => pair.map(String))).toString();
}

/** A text as one word of a shell. */
export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_=.,:/+-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** An option and its value as typed into a shell. */
function flagOf(option: string, value: string | number): string {
  return `--${option}${String(value).startsWith('-') ? '=' : ' '}${shellWord(String(value))}`;
}

export function asFlags(settings: Settings): string {
  const flags = parametersOf(settings).map(([name, value]) => {
    const option = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return typeof value === 'boolean' ? `--${value ? '' : 'no-'}${option}` : flagOf(option, value);
  });
  return flags.join(' ');
}

export function choiceOf(label: string, settings: Settings): Choice {
  return { label, settings, flag: asFlags(settings) };
}

/** The kind is no flag, but a word of the command. */
export function kindChoice(kind: Kind): Choice {
  return { label: `It holds ${kind}`, settings: { kind }, flag: `import ${kind}` };
}

const TIMES = ' × ';

export const factorsOf = (name: string): string[] => name.split(TIMES);

/** What the product of these columns is called. A name ends at the first `=` of `NAME=A*B`. */
export function productName(labels: readonly string[]): string {
  return labels.join(TIMES).replaceAll('=', ' ');
}
