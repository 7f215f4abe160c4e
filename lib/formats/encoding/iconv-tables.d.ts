// The library declares no types for its data files. An entry is another entry's name, or the characters of a page.
declare module 'iconv-lite/encodings/*.js' {
  const pages: Record<string, string | { chars?: string }>;
  export default pages;
}
