import { describe } from 'vitest';
import { holds } from './support';

const HEAD = 'id,name,category,cost\n';
const TWO = `${HEAD}B1,Stand,C2,4\nB2,Case,C2,5\n`;
const [LAPTOPS, PHONES] = ['B1:C2=4 | B2:C2=5', 'B3:C3=6 | B4:C3=1'];
const BOTH = `${LAPTOPS} | ${PHONES}`;
const groups = (first, second, last = '') =>
  `${TWO}${first}\nB3,Bag,C3,6\nB4,Strap,C3,1\n${second}\n${last && `${last}\n`}`;
const text = { only: 'text' };

describe('totals', () =>
  holds('objects', [
    ...['Yhteensä', 'Összesen', 'Toplam', 'Σύνολο', 'المجموع', 'รวม', 'I alt', '=', 'All items', '-'].map(
      (word) => [`a last row called ${word}`, `${TWO}${word},,,9\n`, LAPTOPS],
    ),
    ['a last row with no label', `${TWO},,,9\n`, LAPTOPS],
    ['a label in the column of names', `${TWO},Kokku,,9\n`, LAPTOPS],
    ['a label in the column of categories', `${TWO},,Skupaj,9\n`, LAPTOPS],
    ['a count where the ids are', `${TWO}2 items,,,9\n`, LAPTOPS],
    ['a label with a year in it', `${TWO}Ergebnis 2024,,,9\n`, LAPTOPS],
    ['a label in every cell', `${TWO}Alle,Alle,Alle,9\n`, LAPTOPS],
    ['a label after a blank row', `${TWO}\nJumlah,,,9\n`, LAPTOPS],
    ['a total above the rows', `${HEAD}Samtals,,,9\nB1,Stand,C2,4\nB2,Case,C2,5\n`, LAPTOPS],
    ['subtotals in an unknown word', groups('Delsumma,,C2,9', 'Delsumma,,C3,7', 'Slutsumma,,,16'), BOTH],
    ['subtotals with no label', groups(',,C2,9', ',,C3,7'), BOTH],
    [
      'subtotals that name their category',
      groups('C2 Ergebnis,,,9', 'C3 Ergebnis,,,7', 'Gesamtergebnis,,,16'),
      BOTH,
    ],
    ['subtotals in the column of categories', groups(',,C2 Résultat,9', ',,C3 Résultat,7'), BOTH],
    ['subtotals that are their category', groups('C2,,,9', 'C3,,,7'), BOTH],
    ['subtotals with a name of their own', groups('Välisumma,Laptops,C2,9', 'Välisumma,Phones,C3,7'), BOTH],
    [
      'subtotals above their rows',
      `${HEAD}Laptops,,C2,9\nB1,Stand,C2,4\nB2,Case,C2,5\nPhones,,C3,7\nB3,Bag,C3,6\nB4,Strap,C3,1\n`,
      BOTH,
    ],
    [
      'a subtotal of one row',
      `${TWO}Mezisoučet,,C2,9\nB3,Bag,C3,6\nMezisoučet,,C3,6\n`,
      `${LAPTOPS} | B3:C3=6`,
    ],
    [
      'a total of one of two measures',
      'id,name,category,price,cost\nB1,Stand,C2,2,4\nB2,Case,C2,3,5\nUkupno,,,,9\n',
      'B1:C2=2,4 | B2:C2=3,5',
    ],
    [
      'a total with decimal commas and a currency',
      'id;name;category;cost\nB1;Stand;C2;1.204,50 €\nB2;Case;C2;5,25 €\nBilan;;;1.209,75 €\n',
      'B1:C2=1204.5 | B2:C2=5.25',
      text,
    ],
    [
      'a total that is rounded',
      `${HEAD}B1,Stand,C2,104.33\nB2,Case,C2,205.33\nB3,Bag,C2,301.33\nErgebnis,,,611.00\n`,
      'B1:C2=104.33 | B2:C2=205.33 | B3:C2=301.33',
    ],
    [
      'a total of rows that cancel out',
      `${HEAD}B1,Stand,C2,40\nB2,Case,C2,-40\nSaldo,,,0\n`,
      'B1:C2=40 | B2:C2=-40',
    ],
    [
      'a total among ids that are words',
      'name,id,category,cost\nStand,stand,C2,4\nCase,case,C2,5\nBag,bag,C3,6\nViso,,,15\n',
      'stand:C2=4 | case:C2=5 | bag:C3=6',
    ],
    [
      'a total below ids that are numbers',
      'id,category,cost\n101,C2,4\n102,C2,5\nKopā,,9\n',
      '101:C2=4 | 102:C2=5',
    ],
    [
      'subtotals with the ids last',
      'cost,category,name,id\n4,C2,Stand,B1\n5,C2,Case,B2\n9,C2,,Tulos\n6,C3,Bag,B3\n1,C3,Strap,B4\n7,C3,,Tulos\n',
      BOTH,
    ],
    ['a subtotal that is not the sum, beside one that is', groups('Tulos,,C2,12', 'Tulos,,C3,7'), BOTH],
    ['a total and then an average', `${TWO}Ergebnis,,,9\nMittelwert,,,4.5\n`, LAPTOPS],
    ['a total and then notes', `${TWO}Ergebnis,,,9\n\nAlle Angaben ohne Gewähr\nStand: 4.3.2024\n`, LAPTOPS],
    [
      'a total over a row that has a problem',
      `${TWO}B3,Bag,C2,oops\nErgebnis,,,9\n`,
      `${LAPTOPS} | B3!badNumber`,
    ],
    [
      'a last row in an unknown word that is not the sum',
      `${TWO}Ergebnis,,,12\n`,
      `${LAPTOPS} | Ergebnis=12`,
      { doubts: /line 4/ },
    ],
    [
      'an emptier row with an id like the others',
      `${TWO}B3,,,9\n`,
      `${LAPTOPS} | B3=9`,
      { doubts: /may sum up.*line 4/ },
    ],
    ['a full row that equals the sum', `${TWO}B3,Bag,C2,9\n`, `${LAPTOPS} | B3:C2=9`, { isCalm: true }],
    [
      'a product called Total',
      `${TWO}B3,Total,C2,7\nB4,Total Care,C2,16\n`,
      `${LAPTOPS} | B3:C2=7 | B4:C2=16`,
    ],
    ['a stored object that equals the sum', `${TWO}A1,,,9\n`, `${LAPTOPS} | A1=9`],
    [
      'words for ids, one of which equals the sum',
      `${HEAD}stand,Stand,C2,4\ncase,Case,C2,5\nbag,Bag,C2,9\n`,
      'stand:C2=4 | case:C2=5 | bag:C2=9',
      { isCalm: true },
    ],
    [
      'a total that the user keeps',
      `${TWO}Ergebnis,,,9\n`,
      `${LAPTOPS} | Ergebnis=9`,
      { settings: { keepLines: [4] } },
    ],
    [
      'a full first row that equals the next few',
      'id,category,cost\nspare,C2,2\nB1,C2,1\nB2,C3,1\nB3,,7\nB4,C2,1\nB5,C3,1\n',
      'spare:C2=2 | B1:C2=1 | B2:C3=1 | B3=7 | B4:C2=1 | B5:C3=1',
    ],
    [
      'a full last row that equals the few before it',
      'id,category,cost\nB1,C2,1\nB2,C3,1\nB3,,7\nB4,C2,1\nB5,C3,1\nspare,C2,2\n',
      'B1:C2=1 | B2:C3=1 | B3=7 | B4:C2=1 | B5:C3=1 | spare:C2=2',
    ],
  ]));

describe('footers', () =>
  holds('objects', [
    ['notes in Finnish', `${TWO}\nLuottamuksellinen\nLaatinut: M. Virtanen\nEsimerkki Oy\n`, LAPTOPS],
    ['notes in Japanese', `${TWO}\n社外秘\n作成者：山田\n`, LAPTOPS],
    ['notes padded with delimiters', `${TWO},,,\nConfidentiel - usage interne,,,\nExemple SA,,,\n`, LAPTOPS],
    ['notes without a gap', `${TWO}Erstellt am 04.03.2024 von mmuster\nSeite 1 von 1\n`, LAPTOPS],
    ['one note without a gap', `${TWO}Bericht erstellt am 04.03.2024 um 09:15\n`, LAPTOPS],
    ['labels with their values', `${TWO}\nUtskriven:,2024-03-04\nAnvändare:,anna\n`, LAPTOPS],
    ['labels and values without colons', `${TWO}\nReport,Stock list\nRun by,anna\nFilter,none\n`, LAPTOPS],
    [
      'a note with commas in it',
      `${TWO}\nCopyright 2024 Example, Inc.\nAll rights reserved\n`,
      LAPTOPS,
      text,
    ],
    ['a footnote', `${TWO}\n1) Preise ohne Mehrwertsteuer\n`, LAPTOPS],
    ['a trailer record', `${TWO}TRAILER,2\n`, `${LAPTOPS} | TRAILER=`, { doubts: /line 4/ }],
    ['one word after a gap', `${TWO}\nVertraulich\n`, LAPTOPS],
    ['full rows after a gap', `${TWO}\nB3,Bag,C3,6\nB4,Strap,C3,1\n`, BOTH, { isCalm: true }],
    ['rows with only an id after a gap', `${TWO}\nB3\nB4\n`, `${LAPTOPS} | B3= | B4=`],
  ]));

describe('groups', () => {
  const headed = (first, second) =>
    `id,name,cost\n${first}\nB1,Stand,4\nB2,Case,5\n${second}\nB3,Bag,6\nB4,Strap,1\n`;
  holds('objects', [
    ['headings that are names', headed('Laptops', 'Phones'), BOTH],
    ['headings that are ids', headed('C2,,', 'C3,,'), BOTH],
    ['headings in the column of names', headed(',Laptops,', ',Phones,'), BOTH],
    ['headings with a label', headed('Category: Laptops,,', 'Category: Phones,,'), BOTH],
    ['headings with an id and a name', headed('C2,Laptops,', 'C3,Phones,'), BOTH],
    ['headings of two levels', headed('Hardware,,\nLaptops,,', 'Phones,,'), BOTH],
    ['headings and subtotals', `${headed('Laptops,,', 'Summa,,9\n\nPhones,,')}Summa,,7\n`, BOTH],
    ['headings that count their rows', headed('Laptops (2),,9', 'Phones (2),,7'), BOTH],
    [
      'a compact pivot table',
      'item,cost\nLaptops,9\n  stand,4\n  case,5\nPhones,7\n  bag,6\n  strap,1\nGrand Total,16\n',
      'stand:C2=4 | case:C2=5 | bag:C3=6 | strap:C3=1',
    ],
    ['headings that carry their sums', headed('Laptops,,9', 'Phones,,7'), BOTH],
    [
      'headings beside a column of categories',
      `${HEAD}Tragbares,,,\nB1,Stand,C2,4\nB2,Case,C2,5\nTelefone,,,\nB3,Bag,C3,6\nB4,Strap,C3,1\n`,
      BOTH,
    ],
    ['headings in a column of their own', 'category,id,cost\nC2,,\n,B1,4\n,B2,5\nC3,,\n,B3,6\n,B4,1\n', BOTH],
    [
      'a heading only from the second group on',
      'id,name,cost\nB1,Stand,4\nB2,Case,5\nPhones,,\nB3,Bag,6\nB4,Strap,1\n',
      'B1=4 | B2=5 | Phones= | B3=6 | B4=1',
      { doubts: /line 4/ },
    ],
    [
      'headings that each have the header below them',
      'Laptops\nid,name,cost\nB1,Stand,4\nB2,Case,5\n\nPhones\nid,name,cost\nB3,Bag,6\nB4,Strap,1\n',
      BOTH,
    ],
    ['a remark between the rows', groups('Fortsetzung auf der nächsten Seite', ''), BOTH],
    [
      'paths whose upper levels have no amounts',
      'id,cost\nshop,\nshop.tea,4\nshop.ale,5\nbar,\nbar.gin,6\nbar.rum,7\n',
      'shop= | shop.tea=4 | shop.ale=5 | bar= | bar.gin=6 | bar.rum=7',
      { only: 'named' },
    ],
    ['a label given once', 'category,id,cost\nC2,B1,4\n,B2,5\nC3,B3,6\n,B4,1\n', BOTH],
    [
      'a label given once, with subtotals in any word',
      'id,category,cost\nB1,C2,4\nB2,,5\n,C2 Tulos,9\nB3,C3,6\nB4,,1\n,C3 Tulos,7\n',
      BOTH,
    ],
    [
      'two levels given once',
      'level 1,level 2,id,cost\nHardware,Laptops,B1,4\n,,B2,5\n,Phones,B3,6\n,,B4,1\n',
      BOTH,
    ],
    [
      'blank categories that nothing explains',
      `${HEAD}B1,Stand,C2,4\nB2,Case,,5\nB3,Bag,C3,6\nB4,Strap,,1\n`,
      'B1:C2=4 | B2=5 | B3:C3=6 | B4=1',
    ],
    [
      'a blank among labels that repeat',
      'category,id,cost\nC2,B1,4\nC2,B2,5\n,B3,6\nC3,B4,1\n',
      `${LAPTOPS} | B3=6 | B4:C3=1`,
      { isCalm: true },
    ],
    ['a first row with only an id', `${HEAD}B0,,,\nB1,Stand,C2,4\nB2,Case,C2,5\n`, `B0= | ${LAPTOPS}`],
  ]);
});

describe('comments and ends', () =>
  holds('objects', [
    ['a name that starts with #', 'name,id,category,cost\nStand,B1,C2,4\n# 10 envelope,B2,C2,5\n', LAPTOPS],
    ['a short ruled line', `${HEAD}--,----,--------,----\nB1,Stand,C2,4\nB2,Case,C2,5\n`, LAPTOPS],
    ['a comment', `${HEAD}B1,Stand,C2,4\n# checked by Ann\nB2,Case,C2,5\n`, LAPTOPS],
    ['a row that is commented out', `${TWO}# B3,Bag,C3,6\n`, LAPTOPS, text],
    ['a last row that is cut off', `${TWO}A3,Old phone,C`, `${LAPTOPS} | A3!cutOff`, text],
    ['a full last row without a line end', `${TWO}B3,Bag,C3,6`, `${LAPTOPS} | B3:C3=6`, { isCalm: true }],
    [
      'a short last row among short rows',
      `${HEAD}B1,Stand,C2,4\nB2,Case,C2\nB3,Bag,C3`,
      'B1:C2=4 | B2:C2= | B3:C3=',
    ],
  ]));
