import Papa from 'papaparse';

// Made-up data in the columns that real systems export. Each sheet's right result is known from how it is made:
// every record has the path that it belongs at, and an amount in cents.

export function seeded(seed) {
  let state = seed;
  const below = (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
  const pick = (items) => items[below(items.length)];
  const hex = (length) => Array.from({ length }, () => below(16).toString(16)).join('');
  const day = () => String(1 + below(28)).padStart(2, '0');
  const person = () =>
    `${pick('Ada Bo Cem Dara Eli Fay Gus Hana Ivo Jo Kit Lea'.split(' '))} ${pick('Adler Brand Cruz Dietz Egan Frey Gallo Holm Ibarra Juhl Kranz Lowe Marsh Noor'.split(' '))}`;
  return { below, pick, hex, day, person };
}

const leavesOf = (tree) => Object.entries(tree).flatMap(([top, below]) => below.map((leaf) => [top, leaf]));
const money = (cents) => (cents / 100).toFixed(2);
const english = (cents) => (cents / 100).toLocaleString('en', { minimumFractionDigits: 2 });

/** `record` gives a record's `path`, its `cents`, and its row or rows. */
function sheet(name, measure, header, count, record, delimiter = ',') {
  const random = seeded(name.length * 7919);
  const records = Array.from({ length: count }, (_, at) => record(random, at));
  const data = records.flatMap(({ row, rows = [row] }) => rows);
  return { name, measure, records, text: Papa.unparse({ fields: header.split(','), data }, { delimiter }) };
}

const PRODUCTS = leavesOf({
  'Home & Garden': ['Kitchen', 'Lighting', 'Decor'],
  Apparel: ['Shirts', 'Shoes'],
});
const PROJECTS = leavesOf({
  Lumen: ['Catalogue', 'Web shop'],
  Norrsken: ['Audit', 'Rebrand', 'Hosting'],
  Tidewater: ['App'],
});
const BUDGET = leavesOf({
  Bills: ['Rent', 'Power', 'Phone'],
  Everyday: ['Groceries', 'Fuel'],
  Fun: ['Dining out', 'Books'],
});
const METERS = leavesOf({
  'Virtual Machines': ['Dv3 Series', 'BS Series', 'Esv5 Series'],
  Storage: ['Premium SSD', 'Blob', 'Files'],
  Bandwidth: ['Inter-Region', 'Internet'],
});
const ACCOUNTS = [
  'Expenses:Auto:Fuel',
  'Expenses:Auto:Repair',
  'Expenses:Dining',
  'Expenses:Home:Rent',
  'Income:Salary',
];
const MODELS = {
  Laptops: ['Latitude 5440', 'MacBook Air'],
  Displays: ['U2723QE', 'P24h'],
  Phones: ['Pixel 8', 'iPhone 15'],
};
const STAFF = leavesOf({
  Commercial: ['Marketing', 'Sales', 'Support'],
  Product: ['Design', 'Engineering', 'Support'],
  'G&A': ['Finance', 'HR'],
});
const STOCK = [
  'All / Saleable / Furniture',
  'All / Saleable / Services',
  'All / Consumable',
  'All / Expenses',
];

export const EXPORTS = [
  sheet(
    'Shopify products',
    'Variant Price',
    'Handle,Title,Body (HTML),Vendor,Product Category,Type,Tags,Published,Option1 Name,Option1 Value,Variant SKU,Variant Grams,Variant Inventory Qty,Variant Price,Variant Barcode,Image Src,Image Position,Status',
    40,
    ({ pick, below }, at) => {
      const [path, price, handle] = [
        pick(PRODUCTS),
        500 + below(90) * 50,
        `${pick(['oak', 'linen', 'brass'])}-piece-${at}`,
      ];
      const sizes = ['S', 'M', 'L'].slice(0, 1 + below(3));
      const first = [
        `${handle.replaceAll('-', ' ')}`,
        '<p>Made to last.</p>',
        pick(['Alder', 'Brook']),
        path.join(' > '),
        path[1],
        'new, gift',
        'true',
        'Size',
      ];
      const rows = sizes.map((size, row) => [
        handle,
        ...first.map((cell) => (row > 0 ? '' : cell)),
        size,
        `P${at}-${size}`,
        100 * (1 + below(9)),
        below(40),
        money(price),
        `40${10_000_000_000 + below(999_999_999)}`,
        row ? '' : `https://cdn.example.com/${handle}.jpg`,
        row ? '' : 1,
        row ? '' : 'active',
      ]);
      if (at % 5 === 0)
        rows.push([handle, ...new Array(14).fill(''), `https://cdn.example.com/${handle}-2.jpg`, 2, '']);
      return { path, cents: price * sizes.length, rows };
    },
  ),
  sheet(
    'Toggl Track, detailed report',
    'Amount (EUR)',
    'User,Email,Client,Project,Task,Description,Billable,Start date,Start time,End date,End time,Duration,Tags,Amount (EUR)',
    120,
    ({ pick, below, day }) => {
      const [path, user, date, hours] = [
        pick(PROJECTS),
        pick(['Ada', 'Bo', 'Cem']),
        `2026-03-${day()}`,
        1 + below(4),
      ];
      const what = pick(['Call', 'Review', 'Layout', 'Fixes', 'Planning']);
      return {
        path,
        cents: hours * 9500,
        row: [
          user,
          `${user}@example.com`,
          ...path,
          '',
          what,
          pick(['Yes', 'No']),
          date,
          '10:00:00',
          date,
          `${10 + hours}:00:00`,
          `0${hours}:00:00`,
          '',
          money(hours * 9500),
        ],
      };
    },
  ),
  sheet(
    'YNAB register',
    'Outflow',
    'Account,Flag,Date,Payee,Category Group/Category,Category Group,Category,Memo,Outflow,Inflow,Cleared',
    150,
    ({ pick, below, day }, at) => {
      const [path, cents] = [at % 25 === 0 ? [] : pick(BUDGET), 100 + below(150_000)];
      const payee = path.length > 0 ? `${path[1]} ${pick(['Corner', 'Direct'])}` : 'Transfer : Savings';
      return {
        path,
        cents,
        row: [
          pick(['Checking', 'Visa']),
          '',
          `03/${day()}/2026`,
          payee,
          path.join(': '),
          path[0] ?? '',
          path[1] ?? '',
          '',
          `$${english(cents)}`,
          '$0.00',
          pick(['Cleared', 'Uncleared']),
        ],
      };
    },
  ),
  sheet(
    'Azure cost details',
    'CostInBillingCurrency',
    'BillingAccountId,Date,ResourceId,MeterId,MeterCategory,MeterSubCategory,UnitOfMeasure,Quantity,EffectivePrice,CostInBillingCurrency,BillingCurrencyCode,ChargeType,ResourceGroup,ResourceLocation,SubscriptionId,SubscriptionName,Tags',
    300,
    ({ pick, below, day }) => {
      const [meter, group, cents] = [
        below(METERS.length),
        pick(['rg-web', 'rg-data', 'rg-test', 'rg-ops']),
        below(9000),
      ];
      const subscription =
        group === 'rg-test'
          ? ['7f3a9c1e-0b2d-4c55-9e11-aa01', 'Sandbox']
          : ['1c9e44b0-77aa-4d02-8b3f-bb02', 'Production'];
      return {
        path: METERS[meter],
        cents,
        row: [
          8_611_537,
          `10/${day()}/2026`,
          `/subscriptions/${subscription[0]}/resourceGroups/${group}/r${meter}${below(3)}`,
          `5d2f${meter}e0a-11c${meter}-4e6b`,
          ...METERS[meter],
          meter < 3 ? '1 Hour' : '1 GB',
          (below(2400) / 100).toFixed(4),
          '0.096',
          money(cents),
          'USD',
          'Usage',
          group,
          pick(['westeurope', 'eastus']),
          ...subscription,
          '{"env":"prod"}',
        ],
      };
    },
  ),
  sheet(
    'GnuCash transactions',
    'Amount Num.',
    'Date,Transaction ID,Number,Description,Notes,Commodity/Currency,Memo,Full Account Name,Account Name,Amount With Sym,Amount Num.,Reconcile,Rate/Price',
    160,
    ({ pick }, at) => {
      const { below, hex, day } = seeded(1 + (at >> 1) * 31);
      const account = at % 2 ? pick(['Assets:Current:Checking', 'Liabilities:Visa']) : pick(ACCOUNTS);
      const [date, id, size] = [`2026-02-${day()}`, hex(32), 100 + below(200_000)];
      const cents = at % 2 ? -size : size;
      return {
        path: account.split(':'),
        cents,
        row: [
          date,
          id,
          '',
          `Payment ${below(30)}`,
          '',
          'CURRENCY::USD',
          '',
          account,
          account.split(':').at(-1),
          `${at % 2 ? '-' : ''}$${english(size)}`,
          english(cents),
          'n',
          '1.00',
        ],
      };
    },
  ),
  sheet(
    'Snipe-IT assets',
    'Purchase Cost',
    'ID,Company,Asset Name,Asset Tag,Serial,Model,Model No.,Category,Manufacturer,Status,Checked Out To,Location,Purchase Date,Purchase Cost,Order Number,Warranty,Notes',
    90,
    ({ pick, below, hex, day, person }, at) => {
      const category = pick(Object.keys(MODELS));
      const [model, cents] = [pick(MODELS[category]), 19_900 + below(20) * 10_000];
      return {
        path: [category],
        cents,
        row: [
          at + 1,
          'Larkfield',
          at % 3 ? '' : `desk-${at}`,
          String(at + 100).padStart(6, '0'),
          hex(10).toUpperCase(),
          model,
          `M${model.length}${model[0]}`,
          category,
          /Mac|iPh/.test(model) ? 'Apple' : 'Dell',
          pick(['Deployed', 'Ready to Deploy']),
          person(),
          pick(['Leeds', 'Porto']),
          `2025-06-${day()}`,
          english(cents),
          4_500_000 + below(30),
          '36 months',
          '',
        ],
      };
    },
  ),
  sheet(
    'Xero chart of accounts',
    'Balance',
    '*Code,*Name,*Type,*Tax Code,Description,Dashboard,Expense Claims,Enable Payments,Balance',
    45,
    ({ below }, at) => {
      const [type, cents] = [
        ['Revenue', 'Direct Costs', 'Overhead', 'Current Asset', 'Current Liability'][Math.floor(at / 9)],
        below(5_000_000),
      ];
      return {
        path: [type],
        cents,
        row: [
          200 + at * 13 + below(5),
          `Account ${String.fromCharCode(65 + (at % 26), 97 + below(26))}${at}`,
          type,
          at < 9 ? '20% (VAT on Income)' : at < 27 ? '20% (VAT on Expenses)' : 'No VAT',
          '',
          'No',
          at % 4 ? 'No' : 'Yes',
          'No',
          money(cents),
        ],
      };
    },
  ),
  sheet(
    'Sparkasse statement',
    'Betrag',
    'Auftragskonto,Buchungstag,Valutadatum,Buchungstext,Verwendungszweck,Glaeubiger ID,Mandatsreferenz,Kundenreferenz (End-to-End),Beguenstigter/Zahlungspflichtiger,Kontonummer/IBAN,BIC (SWIFT-Code),Betrag,Waehrung,Info,Kategorie',
    110,
    ({ pick, below, day, hex }) => {
      const kinds = ['Wohnen und Garten', 'Lebensmittel', 'Mobilität', 'Versicherungen', 'Freizeit'];
      const [kind, party, cents, date] = [below(5), below(3), -100 - below(120_000), `${day()}.10.26`];
      return {
        path: [kinds[kind]],
        cents,
        row: [
          'DE02120300000000202051',
          date,
          date,
          pick(['LASTSCHRIFT', 'KARTENZAHLUNG', 'DAUERAUFTRAG']),
          `Rechnung ${hex(6)} Danke`,
          kind === 3 ? 'DE98ZZZ09999999999' : '',
          '',
          hex(12),
          `Firma ${'ABCDE'[kind]}${'xyz'[party]} GmbH`,
          `DE4450010517540732${kind}${party}31`,
          pick(['COBADEFFXXX', 'BYLADEM1001']),
          money(cents).replace('.', ','),
          'EUR',
          'Umsatz gebucht',
          kinds[kind],
        ],
      };
    },
    ';',
  ),
  sheet(
    'BambooHR employee report',
    'Pay rate',
    'Employee #,Last Name,First Name,Status,Gender,Birth Date,Hire Date,Job Title,Division,Department,Location,Reporting to,Employment Status,Pay rate,Pay type,Work Phone,Work Email,Zip Code',
    140,
    ({ pick, below, day, person }, at) => {
      const [path, [first, last], cents] = [pick(STAFF), person().split(' '), (420 + below(700)) * 10_000];
      return {
        path,
        cents,
        row: [
          at + 1,
          last,
          first,
          'Active',
          pick(['Female', 'Male']),
          `04/${day()}/19${60 + below(39)}`,
          `09/${day()}/2021`,
          `${path[1]} ${pick(['Lead', 'Specialist'])}`,
          ...path,
          pick(['Lindon, Utah', 'London, UK', 'Remote']),
          `${path[1]} Head`,
          pick(['Full-Time', 'Full-Time', 'Part-Time']),
          `${english(cents)} USD`,
          'Salary',
          `801-724-${6600 + at}`,
          `${first}${at}@example.com`,
          84_042 + below(9),
        ],
      };
    },
  ),
  sheet(
    'Odoo products',
    'Sales Price',
    'External ID,Internal Reference,Name,Responsible,Sales Price,Cost,Product Category,Product Type,Quantity On Hand,Unit of Measure,Barcode',
    70,
    ({ pick, below, hex }, at) => {
      const [category, cents] = [pick(STOCK), 100 * below(900)];
      return {
        path: category.split(' / '),
        cents,
        row: [
          `__export__.product_template_${at + 5}_${hex(8)}`,
          at % 6 ? `FURN_${1000 + at * 7}` : '',
          `${pick(['Desk', 'Chair', 'Drawer', 'Lamp'])} ${pick(['Black', 'Oak', 'Steel'])} ${at}`,
          pick(['Mitchell Admin', 'OdooBot']),
          money(cents),
          money(cents / 2),
          category,
          pick(['Storable Product', 'Service', 'Consumable']),
          `${below(80)}.00`,
          'Units',
          '',
        ],
      };
    },
  ),
];
