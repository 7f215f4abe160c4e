const widthOf = (texts: string[]): number => Math.max(...texts.map(({ length }) => length));

/** Labels on the left, and columns of figures aligned right. */
export function inColumns(labels: string[], columns: string[][]): string[] {
  return labels.map((label, row) =>
    [label.padEnd(widthOf(labels)), ...columns.map((texts) => texts[row].padStart(widthOf(texts)))].join(
      '  ',
    ),
  );
}
