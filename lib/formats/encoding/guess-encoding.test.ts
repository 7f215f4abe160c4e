import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decodeAll } from './decode';
import { guessEncoding } from './guess-encoding';

const fileOf = (names: string[], lineEnd = '\r\n') =>
  ['id;name', ...names.map((name, at) => `K${at};${name}`), ''].join(lineEnd);

const guess = (...chunks: Uint8Array[]) => guessEncoding(chunks, async () => 0);

async function outcome(text: string, encoding: string) {
  const bytes = iconv.encode(text, encoding);
  const found = await guess(bytes);
  const isRight = (one: { encoding: string }) => decodeAll(bytes, one.encoding) === text;
  if (found.isOpen) return [found, ...found.rivals].some(isRight) ? 'asked' : 'wrong';
  return isRight(found) ? 'right' : 'wrong';
}

const NAMES = [
  [
    'French',
    'windows-1252 macintosh cp850 cp437',
    'Médiathèque|Pôle numérique|Réfrigérateurs|Fromage de chèvre|Poêles|Affaires étrangères|Cuisinière à gaz|Huîtres',
  ],
  [
    'German',
    'windows-1252 macintosh cp850 cp437',
    'Buchführung|Gärtnerei|Meßtechnik|Hüte und Mützen|Ölfilter|Fußböden|Bäckerei|Übersetzung',
  ],
  [
    'Spanish',
    'windows-1252 macintosh cp850 cp437',
    'Recepción|Ferretería|Muñecos|Cerámica|Auditoría interna|Sábanas|Formación|Frigoríficos',
  ],
  [
    'Portuguese',
    'windows-1252 macintosh cp850',
    'Recepção|Orçamentos|Colchões|Papéis|Frigoríficos|Expedição|Lençóis|Higiene diária',
  ],
  [
    'Italian',
    'windows-1252 macintosh cp850 cp437',
    'Sostenibilità|Caffè in grani|Baccalà|Pubblicità|Tiramisù|Venerdì|Oblò|Fiscalità',
  ],
  [
    'Swedish',
    'windows-1252 macintosh cp850 cp437',
    'Ekonomiförvaltning|Sängar|Glödlampor|Rengöring|Knäckebröd|Påsar|Verkstäder|Säljstöd',
  ],
  [
    'Danish',
    'windows-1252 macintosh cp850',
    'Køleskabe|Legetøj|Blåbær|Påklædning|Søm|Fødevarer|Ærter|Rådgivning',
  ],
  [
    'Finnish',
    'windows-1252 macintosh cp850 cp437',
    'Viestintä|Hyllyt ja säilytys|Sängyt|Käsineet|Päivittäistavarat|Työvaatteet|Kynät|Lämpö',
  ],
  ['Icelandic', 'windows-1252', 'Markaðsdeild|Innkaup og birgðir|Lögfræði|Stólar|Grænmeti|Þrif|Leikföng|Rúm'],
  [
    'Polish',
    'windows-1250 iso-8859-2 cp852 mac-centeuro',
    'Zamówienia publiczne|Dział płac|Środki czystości|Ręczniki|Nabiał|Żarówki|Pościel|Urządzenia',
  ],
  [
    'Czech',
    'windows-1250 iso-8859-2 cp852 mac-centeuro',
    'Obchodní oddělení|Personální úsek|Tiskárny|Pečivo|Čerpadla|Hřebíky|Svítidla|Příbory',
  ],
  [
    'Slovak',
    'windows-1250 iso-8859-2 cp852 mac-centeuro',
    'Obchodné oddelenie|Tlačiarne|Pečivo|Čerpadlá|Mliečne výrobky|Bezpečnosť|Posteľ|Záhrada',
  ],
  [
    'Hungarian',
    'windows-1250 iso-8859-2 cp852 mac-centeuro',
    'Könyvelés|Üdítők|Jogi főosztály|Fűszerek|Székek|Tejtermékek|Ügyvezető|Nyomtatók',
  ],
  [
    'Romanian',
    'windows-1250 iso-8859-2 cp852',
    'Direcţia economică|Imprimantă|Mătură|Şuruburi|Cămăşi|Logistică|Brânzeturi|Piaţă',
  ],
  [
    'Croatian',
    'windows-1250 iso-8859-2 cp852',
    'Opći poslovi|Pisači|Mliječni proizvodi|Posuđe|Žarulje|Ručnici|Kućanski aparati|Začini',
  ],
  [
    'Turkish',
    'windows-1254',
    'Genel Müdürlük|Yazıcılar|Beyaz Eşya|Sağlık|Dış Ticaret|Halı|Şarküteri|Hukuk Müşavirliği',
  ],
  [
    'Lithuanian',
    'windows-1257',
    'Teisės skyrius|Pieno produktai ir sūriai|Šaldytuvai|Rinkodaros grupė|Žuvis|Įrankiai|Spintelės|Rašikliai',
  ],
  [
    'Latvian',
    'windows-1257',
    'Juridiskā nodaļa|Piena produkti un sviests pārdošanai|Ledusskapji mājām|Saimniecības preces|Zīmuļi|Krāsas|Rotaļlietas|Sabiedriskās attiecības',
  ],
  [
    'Vietnamese',
    'windows-1258',
    'Ban giám đô\u0301c|Pháp chê\u0301|Tu\u0309 la\u0323nh|Rau cu\u0309|Đô\u0300 chơi|Mua hàng|Ha\u0309i sa\u0309n|Xe máy',
  ],
  [
    'Russian',
    'windows-1251 koi8-r ibm866 iso-8859-5 maccyrillic',
    'Юридический отдел|Холодильники|Снабжение|Крепёж|Молочные продукты|Охрана|Принтеры|ЗАПЧАСТИ',
  ],
  [
    'Ukrainian',
    'windows-1251 koi8-u',
    'Юридичний відділ|Холодильники|Постачання|Кріплення|Молочні вироби|Охорона|Друкарки|Єдина служба',
  ],
  [
    'Greek',
    'windows-1253 iso-8859-7',
    'Νομικό τμήμα|Ψυγεία|Γαλακτοκομικά|Φύλαξη|Εκτυπωτές|Υφάσματα|Διαφήμιση|Φωτιστικά',
  ],
  ['Hebrew', 'windows-1255', 'לשכה משפטית|מקררים|מוצרי חלב|שמירה|מדפסות|בדים|פרסום|תאורה'],
  ['Arabic', 'windows-1256', 'الدائرة القانونية|ثلاجات|ألبان|الحراسة|طابعات|أقمشة|الإعلان|إضاءة'],
  ['Thai', 'windows-874', 'ฝ่ายกฎหมาย|ตู้เย็น|ผลิตภัณฑ์นม|รักษาความปลอดภัย|เครื่องพิมพ์|ผ้าไหม|โฆษณา|หลอดไฟ'],
  ['Japanese', 'shift_jis euc-jp', '法務部|冷蔵庫|乳製品|警備|プリンター|生地|広告|照明器具'],
  ['simplified Chinese', 'gbk', '法务部|冰箱|乳制品|保卫科|打印机|布料|广告|灯具'],
  ['traditional Chinese', 'big5', '法務部|冰箱|乳製品|保全課|印表機|布料|廣告|燈具'],
  ['Korean', 'euc-kr', '법무팀|냉장고|유제품|경비|프린터|원단|광고|조명'],
];

describe('four names', () => {
  it.each(NAMES)('in %s are read rightly or asked about, in %s', async (_, encodings, list) => {
    const fours = fc.sample(fc.shuffledSubarray(list.split('|'), { minLength: 4, maxLength: 4 }), {
      numRuns: 4,
      seed: 1,
    });
    for (const encoding of encodings.split(' '))
      for (const names of fours) {
        const mayAsk = !/^(?:windows-125[012]|shift_jis|gbk|big5|euc-kr)$/.test(encoding);
        const found = await outcome(fileOf(names, encoding.includes('mac') ? '\r' : '\r\n'), encoding);
        expect.soft(found, `${names} in ${encoding}`).toMatch(mayAsk ? /right|asked/ : /right/);
      }
  });

  it('with a euro sign tell ISO-8859-15 from windows-1252', async () => {
    const text = fileOf(['Bons de 5 €', 'Bons de 10 €', 'Œufs', 'Bœuf']);
    expect(await outcome(text, 'iso-8859-15')).not.toBe('wrong');
    expect(await outcome(text, 'windows-1252')).toBe('right');
  });
});

describe('windows-1252 is read without a question', () => {
  it.each([
    [
      'a sign',
      '€|12,50 €|€99|k€|–|£5|£m|20 m³|W/m²K|30°C|N° 5|Nº 5|½ inch|10×20|5 µm|© 2020|Acme™|Lego®|• item|more…|§ 12',
    ],
    ['a dash', 'North – South|Mon–Fri|A–Z|Q1–Q2|cost–benefit|e–mail|Sales—EMEA|New\u00a0York|1\u00a0200'],
    [
      'quotes',
      'Men’s|Kids’ toys|O’Neil|d’Ivoire|Men´s|“Deluxe”|„Neu“|« Luxe »|12” pizza|»Neu«|”Ny”|Prix\u00a0: 5|conseil d’administration',
    ],
    [
      'one word',
      'Café|Öl|Gruyère|Genève|Però|Tromsø|Sæby|Ação|Limões|Goût|Haïti|Peña|Škoda|MÜLLER|Ø 20|Financiën|Covilhã|Noè|2ème|Tšekki|Têxtil',
    ],
  ])('with only %s', async (_, list) => {
    for (const name of list.split('|'))
      expect.soft(await outcome(fileOf([name]), 'windows-1252'), name).toBe('right');
  });

  it('with names in many languages', async () => {
    const names = [
      'Søren Høj',
      'Irène Côté',
      'João Simões',
      'Iñaki Peña',
      'Guðrún',
      'Jürgen Weiß',
      'Niccolò',
    ];
    expect(await outcome(fileOf(names), 'windows-1252')).toBe('right');
  });

  it('with the line ends of a Mac', async () => {
    for (const name of ['Crème', 'Büro', 'Men’s', '5 €', 'Mon–Fri'])
      expect.soft(await outcome(fileOf([name], '\r'), 'windows-1252'), name).toBe('right');
  });

  it('with a thousand prices', async () => {
    const prices = Array.from({ length: 1000 }, (_, at) => `£${at}`);
    expect(await outcome(fileOf(prices), 'windows-1252')).toBe('right');
  });
});

describe('the evidence', () => {
  it('takes a CR alone for a sign of a Mac, but not one that is cut from its LF', async () => {
    const [head, rest] = ['id;name\r', 'K1;Cancún'].map((text) => iconv.encode(text, 'macintosh'));
    expect((await guess(head, rest)).encoding).toBe('macintosh');
    expect((await guess(head, Uint8Array.of(0x0a), rest)).encoding).toBe('windows-1252');
  });

  it('takes in letters that come only after many that two pages share', async () => {
    const shared = Array.from({ length: 5000 }, (_, at) => `Kraków ${at}`);
    expect(await outcome(fileOf([...shared, 'Łódź', 'Wrocław']), 'windows-1250')).toBe('right');
  });

  it('keeps the characters of a long text without spaces whole', async () => {
    const texts = ['', 'A'].map((start) => `${start}${'本公司销售办公用品'.repeat(40)}和蔬菜`);
    expect(await outcome(fileOf(texts), 'gbk')).toBe('right');
  });

  it('is the same wherever the bytes are cut', async () => {
    const bytes = iconv.encode(fileOf(['営業部', '表計算ソフト']), 'shift_jis');
    expect(await guess(...Array.from(bytes, (byte) => Uint8Array.of(byte)))).toEqual(await guess(bytes));
  });

  it.each(['Büro', 'Москва', 'ฝ่ายขาย', '東京', 'बिक्री विभाग', 'Party 🎉'])(
    'keeps %s in UTF-8 beside a stray byte',
    async (name) => {
      const found = await guess(Buffer.from(fileOf([name])), iconv.encode('K9;Crème\r\n', 'windows-1252'));
      expect(found).toMatchObject({ encoding: 'utf-8', isOpen: false });
    },
  );
});

describe('a question', () => {
  it.each([
    ['haderő', 'windows-1250'],
    ['Slănic', 'windows-1250'],
    ['Levoča', 'windows-1250'],
    ['Uşak', 'windows-1254'],
    ['Gvinėja', 'windows-1257'],
    ['Brocēni', 'windows-1257'],
    ['Hernán', 'macintosh'],
  ])('is asked where %s in %s looks like a misspelt Western word', async (name, encoding) => {
    expect(await outcome(fileOf([name]), encoding)).toBe('asked');
  });

  it('is asked where one word could be in several scripts, and shows each', async () => {
    const found = await guess(iconv.encode(fileOf(['בדים']), 'windows-1255'));
    const choices = [found, ...found.rivals].map(({ encoding, example }) => [encoding, example]);
    expect(found.isOpen).toBe(true);
    expect(choices).toContainEqual(['windows-1255', 'בדים']);
    expect(choices).toContainEqual(['windows-1251', 'бгйн']);
  });

  it('is not asked where one reading has stored ids', async () => {
    const bytes = iconv.encode(fileOf(['בדים']), 'windows-1255');
    const found = await guessEncoding(
      [bytes],
      async (texts) => texts.filter((text) => text === 'בדים').length,
    );
    expect(found).toMatchObject({ encoding: 'windows-1255', isOpen: false });
  });
});
