import { type Command, InvalidArgumentError, Option } from 'commander';

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Adds a command whose help ends with examples. */
export function addCommand(
  parent: Command,
  usage: string,
  description: string,
  ...examples: string[]
): Command {
  const shown = examples.map((example) => `  ${example}`).join('\n');
  return parent.command(usage).description(description).addHelpText('after', `\nExample:\n${shown}`);
}

export function whereOption(): Option {
  const help =
    "only the objects with this value, or with none after '='; repeat it for more values and attributes";
  return new Option('--where <attribute=value>', help).argParser<string[]>(repeated);
}

export function byOption(): Option {
  return new Option('--by <attribute>', "break the totals down by this attribute's values").argParser(
    (name, earlier) => {
      if (earlier !== undefined)
        throw new InvalidArgumentError('Totals are broken down by one attribute at a time.');
      return name;
    },
  );
}
