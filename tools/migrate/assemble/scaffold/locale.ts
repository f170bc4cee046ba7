/** The languages, besides English, for which the search plugin has a stemmer or a word splitter. */
const searchable = new Set('ar da de es fi fr hu it ja ko nl no pt ro ru sv tr vi zh'.split(' '));

/** Sphinx's `pt_BR` or `sr@latin` as the BCP 47 tag that Docusaurus takes. */
export function localeOf(language: string | undefined): string {
  const [, base, region] = /^([a-z]{2,3})(?:[_-]([a-z]{2}|[a-z]{4})\b|\b)/i.exec(language ?? '') ?? [];
  if (!base) return 'en';
  return region ? `${base.toLowerCase()}-${region}` : base.toLowerCase();
}

export function searchLanguages(locale: string): string[] {
  const [base = ''] = locale.split('-');
  return searchable.has(base) ? ['en', base] : ['en'];
}
