/** 1234567.5 as `1,234,567.5`. Takes exact values as text. */
export function grouped(value: number | string): string {
  const [whole, fraction] = String(value).split('.');
  const marked = whole.replace(/\B(?=(\d{3})+$)/g, ',');
  return fraction ? `${marked}.${fraction}` : marked;
}

export function plural(count: number, noun: string): string {
  if (count === 1) return noun;
  return /[^aeiou]y$/.test(noun) ? `${noun.slice(0, -1)}ies` : `${noun}s`;
}

/** `1 category`, `1,200 categories`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${plural(count, noun)}`;
}

/** A user's text inside a sentence, cut where it would drown the rest. */
export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 79).toWellFormed()}…` : text}"`;
}

/** `a, b and c`, or `a, b and 7 more` past `most`. */
export function listed(items: readonly (string | number)[], most = 8): string {
  if (items.length > most)
    return `${items.slice(0, most).join(', ')} and ${grouped(items.length - most)} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
