const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

/** What web shops leave in their exports for characters that HTML reserves. */
export const ENTITY = /&(?:(amp|lt|gt|quot|apos|nbsp)|#0*([1-9]\d{1,3}));/g;

export function withoutEntities(text: string): string {
  return text.replace(ENTITY, (_, name, code) => (name ? NAMED[name] : String.fromCharCode(Number(code))));
}
