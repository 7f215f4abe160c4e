import { describe, expect, test } from 'vitest';
import { read, storeOf } from '@/lib/detect/test-support';
import { holds, STORE, workbookOf } from './support';

const calm = { isCalm: true };
const text = { only: 'text' };
const withIds = (...ids) => `id,category,cost\n${ids.map((id) => `${id},C2,4\n`).join('')}`;
const asIds = (...ids) => ids.map((id) => `${id}:C2=4`).join(' | ');
const CURRENCIES =
  'EUR USD GBP CHF JPY CNY CAD AUD SEK NOK DKK PLN CZK HUF INR BRL MXN ZAR KRW THB NZD'.split(' ');
const withAmounts = (header, ...cells) =>
  `id;category;${header}\n${cells.map((cell, at) => `B${at + 1};C2;${cell}\n`).join('')}`;
const asAmounts = (...values) =>
  values.map((value, at) => `B${at + 1}${value[0] === '!' ? value : `:C2=${value}`}`).join(' | ');
const formatted = (...cells) =>
  workbookOf([
    ['id', 'category', 'amount'],
    ...cells.map(([v, z], at) => [`B${at + 1}`, 'C2', { t: 'n', v, z }]),
  ]);

describe('ids', () => {
  holds('objects', [
    ['new ids that all end in .0', withIds('1001.0', '1002.0'), asIds('1001', '1002')],
    ['a stored id that lost its zeros and gained one', withIds('71.0', '1002.0'), asIds('71', '1002')],
    ['an apostrophe before letters', withIds("'A1", "'A2"), asIds('A1', 'A2')],
    ['an apostrophe before a stored word', withIds("'0071", 'B2'), asIds('0071', 'B2')],
    ['a formula that keeps the zeros', withIds('="0071"', '="0072"'), asIds('0071', '0072'), text],
    ['a backtick that keeps the zeros', withIds('`0071', '`0072'), asIds('0071', '0072')],
    ['a tab that keeps the zeros', withIds('"\t0071"', 'B2'), asIds('0071', 'B2'), text],
    ...[
      '\u200e',
      '\u200f',
      '\u200b',
      '\u202a',
      '\u2066',
      '\ufeff',
      '\u00ad',
      '\u2060',
      '\u3000',
      '\u200d',
    ].map((mark) => [
      `U+${mark.charCodeAt(0).toString(16)} around a stored id`,
      withIds('B2', `${mark}A1${mark}`),
      asIds('B2', 'A1'),
    ]),
    ['a no-break space within an id', withIds('B\u00a01', 'B 2'), asIds('B 1', 'B 2')],
    ['a direction mark in a category', 'id,category,cost\nB1,C2\u200e,4\n', asIds('B1')],
    [
      'a stored id in quotes',
      withIds('“A1”', 'B2'),
      asIds('“A1”', 'B2'),
      { doubts: /differs from the stored "A1"/ },
    ],
    ['apostrophes that belong to names', withIds("'t Zand", "O'Neil"), asIds("'t Zand", "O'Neil"), calm],
    ['versions', withIds('1.0', '2.0', '2.5'), asIds('1.0', '2.0', '2.5'), calm],
    [
      'ids as written',
      withIds("'0071", '1002.0'),
      asIds("'0071", '1002.0'),
      { settings: { asWritten: true } },
    ],
    ['ids that are markup', withIds('<td>B1</td>', 'B2'), asIds('<td>B1</td>', 'B2'), { doubts: /markup/ }],
    ['markup in place of a row', `${withIds('B1')}<br/>\n`, '?oddIds', text],
    ['a row with another delimiter', `${withIds('B1', 'B2')}B3;C2;4\n`, '?oddIds', text],
    ['keys of several parts', withIds('EU|2024|7', 'EU|2024|8'), asIds('EU|2024|7', 'EU|2024|8'), calm],
  ]);
  const code = (v, z) => ({ t: 'n', v, z });
  holds('categories', [
    ['parents with ,0', 'id;parent;name\n1;;Top\n2;1,0;Low\n', '1:Top | 1>2:Low'],
    ['parents with .0 and NaN', 'id,parent,name\n1,NaN,Top\n2,1.0,Low\n', '1:Top | 1>2:Low', calm],
    [
      'codes and parents shown with two decimals',
      workbookOf([
        ['id', 'parent', 'name'],
        [code(1.1, '0.00'), null, 'Bank'],
        [code(1.11, '0.00'), code(1.1, '0.00'), 'Giro'],
      ]),
      '1.10:Bank | 1.10>1.11:Giro',
    ],
    [
      'whole codes in a format of amounts',
      workbookOf([
        ['id', 'parent', 'name'],
        [code(10, '0.00'), null, 'Bank'],
        [code(11, '0.00'), 10, 'Giro'],
      ]),
      '10:Bank | 10>11:Giro',
    ],
  ]);
});

test('figures beside many currencies can be left out, also where they were given as a measure', async () => {
  const text = withAmounts('gdp;units;currency', ...CURRENCIES.map((code) => `5;2;${code}`));
  const given = { kind: 'objects', measures: ['gdp', 'units'] };
  const { choices } = (await read(text, given, STORE)).reading.questions.find(
    ({ code }) => code === 'currency',
  );
  const { rows } = await read(text, { ...given, ...choices[0].settings }, STORE);
  expect(rows.measures.map(({ name }) => name)).toEqual(['units']);
});

describe('numbers', () =>
  holds('objects', [
    [
      'currencies in the formats',
      formatted([4, '[$£-809]#,##0.00'], [5, '"£"0'], [6, '#,##0.00\\ "zł"']),
      asAmounts('4', '5', '!mixedUnits'),
    ],
    [
      'accounting formats',
      formatted([4, '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)'], [-5, '$#,##0.00'], [6, '[$¥-411]#,##0']),
      asAmounts('4', '-5', '!mixedUnits'),
    ],
    [
      'one currency in two spellings',
      formatted([4, '0 "€"'], [5, '[$EUR] 0'], [6, '0']),
      asAmounts('4', '5', '6'),
    ],
    ['sides in the formats', formatted([500, '0.00" Dr"'], [200, '0.00" Cr"']), asAmounts('500', '-200')],
    [
      'a format that spells the sign',
      formatted([5, '0" Dr";0" Cr"'], [-2, '0" Dr";0" Cr"']),
      asAmounts('5', '-2'),
    ],
    ['a format that shows a minus', formatted([5, '0'], [2, '\\-0']), asAmounts('5', '-2')],
    ['a format that shows thousands', formatted([5000, '0,"k"'], [2000, '0,"k"']), asAmounts('5000', '2000')],
    [
      'units in the formats',
      formatted([5, '0 "kg"'], [6, '0 "kg"'], [7, '0 "g"']),
      asAmounts('5', '6', '!mixedUnits'),
    ],
    [
      'CR alone',
      withAmounts('amount', '500.00', '200.00CR'),
      asAmounts('500', '-200'),
      { doubts: /negative/ },
    ],
    ['DR and CR before', withAmounts('amount', 'DR 500.00', 'CR 200.00'), asAmounts('500', '-200')],
    ['D and C', withAmounts('Valor', '500,00 D', '200,00 C'), asAmounts('500', '-200')],
    [
      'Cr on every row',
      withAmounts('balance', '500.00 Cr', '200.00 Cr'),
      asAmounts('!badNumber', '!badNumber'),
      { settings: { measures: ['balance'] } },
    ],
    ['sides in a column', withAmounts('Betrag;S/H', '500,00;S', '200,00;H'), asAmounts('500', '-200')],
    ['hours', withAmounts('time', '5 h', '7 h'), asAmounts('5', '7'), calm],
    ['sizes beside amounts', withAmounts('size;cost', 'S;5', 'H;7'), asAmounts('5', '7'), calm],
    ['a triangle for a minus', withAmounts('cost', '500', '▲200'), asAmounts('500', '!badNumber')],
    ...[
      'k',
      ' Mio',
      ' Mio.',
      ' bn',
      'M',
      ' mln',
      ' TEUR',
      ' lakh',
      '万',
      ' тыс.',
      ' mil',
      ' Mrd €',
      ' k€',
      ' bin',
      ' juta',
    ].map((scale) => [
      `the scale "${scale}"`,
      withAmounts('cost', `5${scale}`, `7${scale}`, '900'),
      asAmounts('!badNumber', '!badNumber', '900'),
    ]),
    [
      'millions of money',
      withAmounts('budget', '$5m', '$900'),
      asAmounts('!badNumber', '900'),
      { only: 'named' },
    ],
    ['metres', withAmounts('cable', '5 m', '7 m'), asAmounts('5', '7'), calm],
    ...[
      ['MB', 'Mb'],
      ['mV', 'MV'],
      ['mg', 'Mg'],
      ['MWh', 'mWh'],
      ['mm', 'Mm'],
    ].map(([usual, other]) => [
      `${other} among ${usual}`,
      withAmounts('reading', `5 ${usual}`, `6 ${usual}`, `7 ${other}`),
      asAmounts('5', '6', '!mixedUnits'),
      { only: 'named' },
    ]),
    ['KG among kg', withAmounts('weight', '5 kg', '6 KG', '7 Kg'), asAmounts('5', '6', '7')],
    [
      'a currency column in Polish',
      withAmounts('Kwota;Waluta', '5;PLN', '6;PLN', '7;EUR'),
      asAmounts('5', '6', '!mixedUnits'),
    ],
    [
      'a currency column for each amount',
      withAmounts('cost;cost currency;price;price currency', '5;EUR;6;USD', '5;EUR;6;USD', '5;EUR;6;JPY'),
      asAmounts('5,6', '5,6', '!mixedUnits'),
      { only: 'named' },
    ],
    [
      'a currency column beside amounts in unknown words',
      withAmounts('cost;Myynti;currency', ';5;EUR', ';6;EUR', ';7;JPY'),
      asAmounts(',5', ',6', '!mixedUnits'),
    ],
    [
      'a currency for each country, beside figures that need not be money',
      withAmounts('gdp;currency', ...CURRENCIES.map((code) => `5;${code}`)),
      asAmounts(...CURRENCIES.map(() => '5')),
      { doubts: /names 21 currencies/ },
    ],
    [
      'a currency for each country, beside prices',
      withAmounts('price;currency', ...CURRENCIES.map((code) => `5;${code}`)),
      asAmounts('5', ...CURRENCIES.slice(1).map(() => '!mixedUnits')),
    ],
    [
      'a currency column beside a rate',
      withAmounts('Day Rate;currency', '5;EUR', '6;EUR', '700;JPY'),
      asAmounts('5', '6', '!mixedUnits'),
      { only: 'named' },
    ],
    [
      'a currency column beside counts alone',
      withAmounts('quantity;currency', '5;EUR', '6;JPY'),
      asAmounts('5', '6'),
    ],
    ...['NULL', 'null', '\\N', '(null)', '<null>', '[NULL]'].map((mark) => [
      `${mark} for no value`,
      withAmounts('cost', '5', mark),
      asAmounts('5', ''),
    ]),
    ['a person called Null', 'id,name,cost\nNull,Null,4\nB2,Case,5\n', 'Null=4 | B2=5'],
  ]));

describe('headers', () => {
  const measures = (...names) => ({ settings: { measures: names } });
  holds('objects', [
    [
      'groups above plan and actual',
      'id,category,Cost,,Hours,\n,,Plan,Actual,Plan,Actual\nB1,C2,4,5,6,7\n',
      'B1:C2=5,6',
      measures('Cost Actual', 'Hours Plan'),
    ],
    [
      'the fields in the lower row',
      ',,2023,,2024,\nid,category,Q1,Q2,Q1,Q2\nB1,C2,4,5,6,7\n',
      'B1:C2=5,6',
      measures('2023 Q2', '2024 Q1'),
    ],
    [
      'groups that are repeated',
      'id,category,Kosten,Kosten\n,,Soll,Ist\nB1,C2,4,5\nB2,C2,6,7\n',
      'B1:C2=5 | B2:C2=7',
      measures('Kosten Ist'),
    ],
    [
      'years below a group',
      'id,category,Sales,\n,,2023,2024\nB1,C2,4,5\nB2,C2,6,7\n',
      'B1:C2=5 | B2:C2=7',
      measures('Sales 2024'),
    ],
    [
      'names that run over two rows',
      'Item,Category,Unit\nid,id,cost\nB1,C2,4\nB2,C3,5\n',
      'B1:C2=4 | B2:C3=5',
    ],
    [
      'labels below the names of fields',
      'id,name,category,cost\nArtikelnummer,Bezeichnung,Warengruppe,Kosten\nB1,Stand,C2,4\n',
      'B1:C2=4',
    ],
    [
      'a first row without an id',
      'id,category,cost,price\n,C2,4,5\nB2,C2,6,7\n',
      '!noId | B2:C2=6,7',
      { only: 'named' },
    ],
    ...['', 'Unnamed: 0', 'index', '#', 'X', '...1', 'Lp.'].map((header) => [
      `row numbers under "${header}"`,
      `${header},sku,category,cost\n1,B1,C2,4\n2,B2,C3,5\n`,
      'B1:C2=4 | B2:C3=5',
    ]),
    [
      'row numbers that the header lacks',
      '"sku","category","cost"\n"1","B1","C2",4\n"2","B2","C3",5\n',
      'B1:C2=4 | B2:C3=5',
      text,
    ],
    ['two columns of row numbers', 'Unnamed: 0.1,Unnamed: 0,sku,cost\n0,3,B1,4\n1,7,B2,5\n', 'B1=4 | B2=5'],
    ['quantities that count up', 'quantity,sku\n1,B1\n2,B2\n3,B3\n', 'B1=1 | B2=2 | B3=3'],
    ['years first', '2023,2024,sku,category\n4,5,B1,C2\n6,7,B2,C3\n', 'B1:C2=4,5 | B2:C3=6,7'],
    ['a quarter first', 'Q1,sku,category\n4,B1,C2\n6,B2,C3\n', 'B1:C2=4 | B2:C3=6'],
    ['months', 'sku,2024-01,2024-02\nB1,4,5\nB2,6,7\n', 'B1=4,5 | B2=6,7'],
  ]);
});

describe('quotes', () => {
  const BOTH = 'B1:C2=4 | B2:C3=5';
  holds('objects', [
    [
      'a sheet with each row in one cell',
      workbookOf([['id,name,category,cost'], ['B1,"Stand, tall",C2,4'], [], ['B2,Case,C3,5']]),
      BOTH,
    ],
    [
      'a sheet with commas in its only column',
      workbookOf([['id'], ['Lee, Ann']]),
      'Lee, Ann',
      { only: 'named' },
    ],
  ]);
  holds(
    'objects',
    [
      [
        'single quotes around texts',
        "id,name,category,cost\n'B1','Stand, tall','C2',4\n'B2','Ann''s','C3',5\n",
        BOTH,
      ],
      ['single quotes and semicolons', "'id';'category';'cost'\n'B1';'C2';'4'\n'B2';'C3';'5'\n", BOTH],
      ['every row in quotes', '"id,name,category,cost"\n"B1,""Stand, tall"",C2,4"\n"B2,Case,C3,5"\n', BOTH],
      ['commas after every row', 'id;name;category;cost,,\nB1;Stand;C2;4,,\nB2;Case;C3;5,,\n', BOTH],
      [
        'rows split at their decimal commas',
        'id;name;category;cost,\nB1;Stand;C2;4,5\nB2;Case;C3;5,\n',
        'B1:C2=4.5 | B2:C3=5',
      ],
      ['tabs within commas', 'id\tname\tcategory\tcost,\nB1\tStand, tall\tC2\t4\nB2\tCase\tC3\t5,\n', BOTH],
      ['a name with a semicolon at its end', 'id,category,cost,name\nB1,C2,4,Stand;\nB2,C3,5,Case\n', BOTH],
      ['years with apostrophes', "id,name,category,cost\nB1,'90s,C2,4\nB2,Kids',C3,5\n", BOTH],
    ].map((example) => [...example, text]),
  );
});

describe('a column of debit and credit marks', () => {
  holds('objects', [
    [
      'gives a product its sign',
      'id,Amount,D/C,Rate\nB1,100.50,D,2\nB2,30.25,C,2\n',
      'B1=100.5,201 | B2=-30.25,-60.5',
      { only: 'named', settings: { measures: ['Amount'], multiply: ['x=Amount*Rate'] } },
    ],
  ]);

  test('counts where a parent only states the sum of its children', async () => {
    const rows = [
      '1,Assets,70,D',
      '11,Cash,100,D',
      '12,Loan,30,C',
      '2,Other,15,D',
      '21,One,10,D',
      '22,Two,5,D',
    ];
    const found = await read(
      `Code,Name,Balance,D/C\n${rows.join('\n')}\n`,
      { auto: true },
      storeOf([], [], []),
    );
    expect(found.recipe.measures).toMatchObject([{ name: 'Balance', isRolledUp: true }]);
  });
});
