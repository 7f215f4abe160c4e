/** What a column's name says about it: `ParentProductCategoryID` is the id of a parent category. */
export type Heading = {
  of: 'object' | 'category' | 'parent' | 'any';
  /** `bare` names the thing alone, as `Department` does. A `code` is an id unless there is a better one. */
  part: 'id' | 'code' | 'name' | 'description' | 'path' | 'bare';
  /** Such as `label-de_DE`. */
  isTranslation: boolean;
  /** `New department` beats `Department`, which beats `Old department`. */
  age: -1 | 0 | 1;
  /** A `Manager` is the parent only where nothing else is. */
  isPerson?: boolean;
};

export const anyOf = (words: string): string => words.trim().split(/\s+/).join('|');

const OBJECT = anyOf(`object item product employee emp staff user person member worker account asset resource
  article part device material objekt artikel produkt mitarbeiter personal konto objet produit employe
  objeto producto empleado articulo`);
const CATEGORY =
  anyOf(`category categories categ cat department dept cost(?:centre|center|ctr) org organi[sz]ation orgunit ou
  organi[sz]ation(?:al)?unit businessunit team group division node folder section taxonomy kategorie abteilung
  kostenstelle warengruppe gruppe categorie departement categoria departamento afdeling`);
const PARENT = anyOf(`parent reportsto belongsto childof subcategoryof rollsupto manager supervisor superior
  (?:ue|u)bergeordnete?[rs]? eltern ober padre parente`);
const PARTS = {
  id: anyOf('id ids identifier uid uuid guid kennung identifiant'),
  code: anyOf('code key no nr num number ref slug nummer numero codigo schlussel'),
  name: anyOf('name label bezeichnung nom libelle nombre nome naam'),
  description: anyOf('title description desc titel titre beschreibung'),
  path: anyOf('path breadcrumbs? hierarchy tree pfad chemin ruta'),
};
const PART = Object.values(PARTS).join('|');
const PART_PATTERNS = Object.entries(PARTS).map(
  ([part, words]) => [part, new RegExp(`^(?:${words})$`)] as const,
);

const HEADING = new RegExp(
  `^(?:(?<new>new|proposed|future|target|to|destination|assigned|assignto|moveto|neue?)|(?<old>old|current|previous|from|alte?))?` +
    `(?:full|display|unique|child)?(?<partFirst>${PART})??(?:(?:of|de|du)(?=.))?(?<parent>${PARENT})?` +
    `(?:(?<object>${OBJECT})s?)?(?:(?<category>${CATEGORY})s?)?(?<parentLast>${PARENT})?(?:full|display)?(?<part>${PART})?` +
    `(?:(?<newLast>new|neu)|(?<oldLast>old|alt))?$`,
);
const LANGUAGE =
  /[\s_.:([-]+(?:[a-z]{2}[_-][a-z]{2}|en|de|fr|es|it|nl|pt|pl|sv|da|fi|cs|ru|ja|zh|ko)[)\]]?$/i;
const SPECIAL = new Map<string, [Heading['of'], Heading['part']]>([
  ['sku', ['object', 'id']],
  ['skuid', ['object', 'id']],
  ['skucode', ['object', 'id']],
  ['productsku', ['object', 'id']],
  ['itemsku', ['object', 'id']],
  ['assettag', ['object', 'code']],
  ['matricule', ['object', 'code']],
  ['linkedaccount', ['object', 'code']],
  ['child', ['any', 'code']],
  ['pid', ['parent', 'id']],
]);

/** A header without case, accents, spaces or punctuation. */
export function squashed(header: string): string {
  return header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function parse(text: string, isTranslation: boolean): Heading | undefined {
  const special = SPECIAL.get(text);
  if (special) return { of: special[0], part: special[1], isTranslation, age: 0 };
  if (/^(?:moves?|transfer)to$/.test(text)) return { of: 'category', part: 'bare', isTranslation, age: 1 };
  const found = HEADING.exec(text)?.groups;
  if (!found) return undefined;
  const word = found.part ?? found.partFirst;
  const of =
    found.parent || found.parentLast
      ? 'parent'
      : found.category
        ? 'category'
        : found.object
          ? 'object'
          : 'any';
  if (of === 'any' && !word) return undefined;
  // `Number of employees` counts them.
  if (/^(?:no|nr|num|number|nombre|numero)$/.test(found.partFirst ?? '') && /s$/.test(text)) return undefined;
  // So does a bare plural, as in `Employees`.
  if (!word && /s$/.test(text) && of !== 'parent' && !/^(?:categories|objects)$/.test(text)) return undefined;
  const part = (PART_PATTERNS.find(([, words]) => words.test(word ?? ''))?.[0] ?? 'bare') as Heading['part'];
  return {
    of,
    part,
    isTranslation,
    age: found.new || found.newLast ? 1 : found.old || found.oldLast ? -1 : 0,
    isPerson: /manager|supervisor/.test(text),
  };
}

export function headingOf(header: string): Heading | undefined {
  if (header.length > 60) return undefined;
  const plain = parse(squashed(header.replace(/(?<=\w)\s*#$/, ' no')), false);
  if (plain) return plain;
  // `parent_id/id` and `Parent Category/External ID` name a related record, and one field of it.
  const [, related, field] =
    /^(.+?)(?:_ids?)?\s*[/:]\s*(?:(?:external|database) |\.)?(id|name|code)$/i.exec(header) ?? [];
  const ofRelated = related ? parse(squashed(related + field), false) : undefined;
  if (ofRelated) return ofRelated;
  if (LANGUAGE.test(header)) return parse(squashed(header.replace(LANGUAGE, '')), true);
  const remark = /\s*[([].*[)\]]$/;
  return remark.test(header) ? parse(squashed(header.replace(remark, '')), false) : undefined;
}

/** Whether a header names the id of something that is not known here, as `Serial Number` and `Project ID` do. */
export function namesSomeId(header: string): boolean {
  return /\p{L}[\s_.-]+(?:id|sku|number|no|nr)\.?$/iu.test(header) || /\p{Ll}(?:Id|ID)$/u.test(header);
}

const NUMBERED_LEVEL = new RegExp(
  `^(?:${OBJECT})?(?:${CATEGORY})?(?:level|lvl|lv|l|tier|ebene|niveau|nivel|${CATEGORY})(\\d{1,2})(?:${CATEGORY})?(?:name)?$`,
);
const SUB_LEVEL = new RegExp(`^(?:main|top|haupt|((?:sub|unter|sous)*))(?:${CATEGORY})(\\d)?(?:name)?$`);

/** How deep a column lies if the tree has one for each level: `Level 2`, `Category`, `Subcategory`. */
export function levelOf(header: string): number | undefined {
  const text = squashed(header.slice(0, 60));
  const numbered = NUMBERED_LEVEL.exec(text);
  if (numbered) return Number(numbered[1]);
  const sub = SUB_LEVEL.exec(text);
  if (!sub) return undefined;
  if (sub[1] === undefined) return 0;
  return (sub[1].match(/sub|unter|sous/g)?.length ?? 0) + Number(sub[2] ?? 1);
}

const MEASURE = new RegExp(
  `^(?:num|total)?(?:${anyOf('value amount cost price quantity qty count size weight files bytes salary budget betrag preis menge kosten')})s?$`,
);

/** Whether a cell reads like the name of a column. */
export function isHeading(text: string): boolean {
  return (
    headingOf(text) !== undefined || MEASURE.test(squashed(text.slice(0, 60))) || levelOf(text) !== undefined
  );
}

const LABEL_WORD = new RegExp(
  `^(?:${anyOf(`id ids uid uuid guid code key ref reference sku ean gtin upc isbn iban ssn pin barcode serial
    year yr fy jahr annee ano quarter month week day date datum timestamp created updated modified dob
    zip zipcode postcode postal plz phone telephone tel telefon mobile fax ext extension
    lat latitude lon lng longitude version revision rank order position sort sortorder sequence seq index idx
    row line level depth lft rgt status type flag priority floor room grade
    gl po invoice vendor supplier location site start end`)})$`,
);

/** A header's words, squashed, without a remark in brackets at its end. */
export function headerWords(header: string): string[] {
  return header
    .slice(0, 200)
    .replace(/\s*[([].*[)\]]$/, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .split(/[^\p{L}]+/u)
    .map(squashed)
    .filter(Boolean);
}

/** Whether a column's name says that its numbers label things, as ids and years do, and are not to be added up. */
export function namesLabels(header: string): boolean {
  const words = headerWords(header);
  const last = words.at(-1);
  if (last === undefined) return !/\d/.test(header);
  // `Cost per year` and `Sales last month` are amounts.
  if (words.some((word) => /^(?:per|pro|last|this|next|prior|total)$/.test(word) || MEASURE.test(word)))
    return /^(?:id|code|date)$/.test(last);
  if (LABEL_WORD.test(last) || /^(?:id|year|date|is|has|zip|phone|unnamed)$/.test(words[0])) return true;
  if (/^(?:created|updated|modified)$/.test(words[0]) || /\w\s*#$/.test(header)) return true;
  return (
    /^(?:no|nr|num|number)$/.test(last) ||
    /(?:[ck]ode|koodi|kod|nummer|numero|(?<!pa|val|b|l|gr|vo|flu|ac|qu|r|\ba)id)$/.test(last)
  );
}
