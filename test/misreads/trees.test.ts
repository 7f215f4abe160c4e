import { describe } from 'vitest';
import { holds, workbookOf } from './support';

const TREE = 'K1:Garden | K1>K2:Tools | K2>K3:Spades | K1>K4:Seeds';
const PATHS =
  'Garden:Garden | Garden>Garden > Tools:Tools | Garden > Tools>Garden > Tools > Spades:Spades | Garden>Garden > Seeds:Seeds';
const FLAT = 'K1:Garden | K2:Tools | K3:Spades | K4:Seeds';
const named = (one, two, last = one) =>
  `code,name\nK1,Garden\nK2,${one}Tools\nK3,${two}Spades\nK4,${last}Seeds\n`;
const withColumn = (header, cells) =>
  `code,name,${header}\n${['K1,Garden', 'K2,Tools', 'K3,Spades', 'K4,Seeds'].map((row, at) => `${row},${cells[at]}\n`).join('')}`;
const ROWS = [
  ['code', 'name'],
  ['K1', 'Garden'],
  ['K2', 'Tools'],
  ['K3', 'Spades'],
  ['K4', 'Seeds'],
];
const calm = { isCalm: true };
const byKind = { only: 'named' };

describe('outlines', () =>
  holds('categories', [
    ...[
      ' ',
      '    ',
      '\u00a0\u00a0',
      '\u3000',
      '-',
      '- ',
      '-- ',
      '— ',
      '.',
      '..',
      '>',
      '> ',
      '* ',
      '_',
      '+',
      '· ',
    ].map((mark) => [`indents of "${mark}"`, named(mark, mark + mark), TREE]),
    ['indents by tabs', named('\t', '\t\t'), TREE, { only: 'text' }],
    ['indents within quotes', 'code,name\nK1,"Garden"\nK2,"  Tools"\nK3,"    Spades"\nK4,"  Seeds"\n', TREE],
    [
      'indents after a space that pads each cell',
      'code, name\nK1, Garden\nK2,   Tools\nK3,     Spades\nK4,   Seeds\n',
      TREE,
    ],
    ['indents with a bullet', named('  - ', '    - '), TREE],
    ['drawn lines', named('├── ', '│   └── ', '└── '), TREE],
    ['lines drawn in plain letters', named('|-- ', '|   `-- ', '`-- '), TREE],
    ['indented ids', 'code,name\nK1,Garden\n  K2,Tools\n    K3,Spades\n  K4,Seeds\n', TREE],
    ['an indented list', 'name\nGarden\n  Tools\n    Spades\n  Seeds\n', PATHS],
    ['an indented list without a header', 'Garden\n  Tools\n    Spades\n  Seeds\n', PATHS],
    ['a list indented by tabs', 'Garden\n\tTools\n\t\tSpades\n\tSeeds\n', PATHS],
    ['a list with bullets', '- Garden\n  - Tools\n    - Spades\n  - Seeds\n', PATHS],
    [
      'names that step through the columns',
      'code,name,,\nK1,Garden,,\nK2,,Tools,\nK3,,,Spades\nK4,,Seeds,\n',
      TREE,
    ],
    ['grouped rows', workbookOf(ROWS, { '!rows': [{}, {}, { level: 1 }, { level: 2 }, { level: 1 }] }), TREE],
    ['levels from 0', withColumn('depth', [0, 1, 2, 1]), TREE],
    ['levels under an unknown header', withColumn('Taso', [1, 2, 3, 2]), TREE, byKind],
    ['levels with a letter', withColumn('Level', ['L1', 'L2', 'L3', 'L2']), TREE],
    ['levels with a word', withColumn('Type', ['Level 1', 'Level 2', 'Level 3', 'Level 2']), TREE],
    ['levels with zeros', withColumn('Stufe', ['01', '02', '03', '02']), TREE],
    ['levels as floats', withColumn('Level', ['1.0', '2.0', '3.0', '2.0']), TREE],
    [
      'levels with a bad cell',
      withColumn('Level', [1, 'n/a', 3, 2]),
      FLAT,
      { doubts: /may be their levels/, ...byKind },
    ],
    [
      'levels with a bad cell that the user insists on',
      withColumn('Level', [1, 2, '?', 2]),
      'K1:Garden | K1>K2:Tools | K3!missingLevel | K4!missingLevel',
      { settings: { map: { depth: 'Level' } }, ...byKind },
    ],
    ['levels with dots', withColumn('Level', ['1', '.2', '..3', '.2']), TREE],
    ['levels that start at 2', withColumn('Level', [2, 3, 4, 3]), TREE],
    ['outline numbers beside the ids', withColumn('WBS', ['1', '1.1', '1.1.1', '1.2']), TREE],
    [
      'a space after every delimiter',
      'code, name\nK1, Garden\nK2, Tools\nK3, Spades\nK4, Seeds\n',
      FLAT,
      { ...calm, ...byKind },
    ],
    ['names aligned right', 'code,name\nK1,Garden\nK2, Tools\nK3,Spades\nK4, Seeds\n', FLAT, byKind],
    ['a sort order', withColumn('position', [1, 2, 3, 4]), FLAT, { ...calm, ...byKind }],
    ['a priority', withColumn('priority', [1, 2, 3, 2]), FLAT, { ...calm, ...byKind }],
    [
      'a name that starts with a dot',
      'code,name\nK1,Java\nK2,.NET\nK3,Go\n',
      'K1:Java | K2:.NET | K3:Go',
      byKind,
    ],
    [
      'names that start with marks',
      'code,name\nK1,Java\nK2,.NET\nK3,Cold\nK4,-80 °C\nK5,Go\n',
      'K1:Java | K2:.NET | K3:Cold | K4:-80 °C | K5:Go',
      { ...calm, ...byKind },
    ],
    [
      'indents that the user declines',
      named('  ', '    '),
      FLAT,
      { settings: { map: { depth: null } }, ...byKind },
    ],
  ]));

describe('parents', () =>
  holds('categories', [
    ...['Yläluokka', 'nadrzędna', '上级', 'parent_id/id', 'ParentRef', 'X'].map((header) => [
      `ids under the header ${header}`,
      withColumn(header, ['', 'K1', 'K2', 'K1']),
      TREE,
    ]),
    ['names under an unknown header', withColumn('Kuuluu', ['', 'Garden', 'Tools', 'Garden']), TREE],
    ['names in capitals', withColumn('parent', ['', 'GARDEN', 'TOOLS', 'GARDEN']), TREE],
    ['Greek capitals', 'id,name,parent name\nK1,Αγορές,\nK2,Νέα,ΑΓΟΡΕΣ\n', 'K1:Αγορές | K1>K2:Νέα'],
    ['paths of names', withColumn('parent', ['', 'Garden', 'Garden > Tools', 'Garden']), TREE],
    ['paths with colons', withColumn('parent', ['', 'Garden', 'Garden:Tools', 'Garden']), TREE],
    ['paths of ids', withColumn('path', ['K1', 'K1/K2', 'K1/K2/K3', 'K1/K4']), TREE],
    ['paths of the ancestors’ ids', withColumn('ancestry', ['', 'K1', 'K1/K2', 'K1']), TREE, byKind],
    ['a root that is its own parent', withColumn('parent', ['K1', 'K1', 'K2', 'K1']), TREE],
    [
      'stored ids under an unknown header',
      'id,name,Kuuluu\nK1,Tablets,C1\nK2,Docks,C2\n',
      'C1>K1:Tablets | C2>K2:Docks',
      byKind,
    ],
    ['a stored path', 'id,name,parent\nK1,Docks,Hardware > Laptops\n', 'C2>K1:Docks'],
    [
      'a stored name and one of the file',
      'id,name,parent\nK1,Docks,Laptops\nK2,Small,Docks\n',
      'C2>K1:Docks | K1>K2:Small',
    ],
    [
      'small numbers under an unknown header',
      'id,name,ylempi\n1,Garden,0\n2,Tools,1\n3,Spades,2\n4,Seeds,1\n',
      '1:Garden | 1>2:Tools | 2>3:Spades | 1>4:Seeds',
    ],
    [
      'a column of successors',
      withColumn('replaced by', ['K2', 'K3', '', '']),
      FLAT,
      { doubts: /not used/, ...byKind },
    ],
    [
      'a column of counts',
      'id,name,shelves\n1,Garden,2\n2,Tools,1\n3,Seeds,2\n',
      '1:Garden | 2:Tools | 3:Seeds',
      { ...calm, ...byKind },
    ],
  ]));

describe('paths', () => {
  const paths = (mark) =>
    `code,name\nK1,Garden\nK2,Garden${mark}Tools\nK3,Garden${mark}Tools${mark}Spades\nK4,Garden${mark}Seeds\n`;
  holds('categories', [
    ...[':', ' : ', '/', ' / ', '\\', ' > ', '|', '::', ' » '].map((mark) => [
      `names that are paths with "${mark}"`,
      paths(mark),
      TREE,
    ]),
    ['an escaped arrow', 'id,path\nK1,Sizes\nK2,Sizes > \\> 5 m\n', 'K1:Sizes | K1>K2:> 5 m'],
    [
      'an escaped colon',
      'id,path\nK1,Film\nK2,Film:16\\:9\nK3,Film:Old\n',
      'K1:Film | K1>K2:16:9 | K1>K3:Old',
    ],
    [
      'a level in quotes',
      'id,path\nK1,Media\nK2,"Media/""Film/TV"""\nK3,Media/Music\n',
      'K1:Media | K1>K2:Film/TV | K1>K3:Music',
    ],
    ['a slash between arrows', 'id,path\nK1,Media\nK2,Media > Film/TV\n', 'K1:Media | K1>K2:Film/TV'],
    [
      'a comma in a name',
      'id,path\nK1,"Food, Drink"\nK2,"Food, Drink > Tea"\n',
      'K1:Food, Drink | K1>K2:Tea',
      calm,
    ],
    [
      'slashes in names',
      'code,name\nK1,A/V\nK2,I/O\nK3,Seeds\n',
      'K1:A/V | K2:I/O | K3:Seeds',
      { ...calm, ...byKind },
    ],
    [
      'dashes in names',
      'code,name\nK1,Sales - North\nK2,Sales - South\n',
      'K1:Sales - North | K2:Sales - South',
      { ...calm, ...byKind },
    ],
  ]);
  holds('objects', [
    [
      'sorted classes are no levels',
      `sku,name,Capitulo,Capitulo descripcion,cost\n${[1, 1, 1, 2, 2, 3, 1, 2].map((n, at) => `B${at},Item ${'abcdefgh'[at]},${n},${['Phones', 'Laptops', 'Office'][n - 1]},4`).join('\n')}`,
      ['C3', 'C3', 'C3', 'C2', 'C2', 'Büro', 'C3', 'C2'].map((id, at) => `B${at}:${id}=4`).join(' | '),
      { only: 'auto' },
    ],
  ]);
  const listing = (cell) => `sku,name,cost,categories\nB1,Stand,4,"${cell}"\nB2,Case,5,Hardware > Phones\n`;
  holds('objects', [
    ...[', ', '|'].map((mark) => [
      `a path with its ancestor after "${mark}"`,
      listing(`Hardware > Laptops${mark}Hardware`),
      'B1:C2=4 | B2:C3=5',
    ]),
    ['two paths apart', listing('Hardware > Laptops, Office'), 'B1!ambiguousCategory | B2:C3=5'],
    ['ids under an unknown header', 'id,name,Ryhmä,cost\nB1,Stand,C2,4\nB2,Case,C3,5\n', 'B1:C2=4 | B2:C3=5'],
    [
      'such ids beside stored objects',
      'id,Ryhmä,cost\nA1,C2,4\nA2,,5\n',
      'A1=4 | A2=5',
      { doubts: /not used/, ...byKind },
    ],
  ]);
});
