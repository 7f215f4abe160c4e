const SCHEMAS = 'http://schemas.openxmlformats.org';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\n': '\n', '\t': '\t' };

/** XML has no place for control characters, so workbooks spell them `_x000D_`, and that spelling itself likewise. */
export function escaped(text: string): string {
  return text.replace(
    /[&<>\p{Cc}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function relations(targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], at) =>
      `<Relationship Id="r${at}" Type="${SCHEMAS}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

export const sheetPath = (at: number): string => `worksheets/sheet${at + 1}.xml`;

/** The parts that tie a workbook's sheets and styles together. A sheet's `headerRow` is printed on each of its pages. */
export function packageParts(
  sheets: readonly { name: string; headerRow?: number }[],
): Record<string, string> {
  const typed = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${TYPE}.${type}+xml"/>`;
  const listed = sheets.map(({ name }, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`);
  const titles = sheets
    .map(({ name, headerRow: row }, at) =>
      row
        ? `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${name}!$${row}:$${row}</definedName>`
        : '',
    )
    .join('');
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${typed('workbook.xml', 'sheet.main')}${sheets.map((_, at) => typed(sheetPath(at), 'worksheet')).join('')}${typed('styles.xml', 'styles')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relations([
      ...sheets.map((_, at): [string, string] => ['worksheet', sheetPath(at)]),
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets>${titles && `<definedNames>${titles}</definedNames>`}</workbook>`,
  };
}
