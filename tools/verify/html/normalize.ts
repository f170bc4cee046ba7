// Sphinx's smart quotes and MyST's replacements, undone: typography is not content.
const plain: Record<string, string> = {
  '‘': "'",
  '’': "'",
  '‚': "'",
  '‹': "'",
  '›': "'",
  '“': '"',
  '”': '"',
  '„': '"',
  '«': '"',
  '»': '"',
  '–': '--',
  '—': '---',
  '…': '...',
  '©': '(c)',
  '®': '(r)',
  '™': '(tm)',
  '±': '+-',
  // In a function's signature.
  '→': '->',
};
const typographic = new RegExp(`[${Object.keys(plain).join('')}]`, 'g');

export function collapseSpace(text: string): string {
  return text
    .replace(/[\u200b\u00ad\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export function textKey(text: string): string {
  return text
    .normalize()
    .replace(/([«‹]|^—) | ([»›])/g, '$1$2')
    .replace(typographic, (character) => plain[character] ?? character)
    .replace(/\((c|r|tm)\)/gi, (mark) => mark.toLowerCase())
    .replaceAll('. . .', '...');
}

/** Without the blank lines around it and the spaces that end its lines, which nobody sees. */
export function trimCode(code: string): string {
  const lines = code.split('\n').map((line) => line.trimEnd());
  return lines.join('\n').replace(/^\n+/, '').trimEnd();
}

/** TeX without its delimiters, and without the alignment that Sphinx wraps around it. */
export function bareTex(tex: string): string {
  return (
    tex
      .trim()
      // MathJax looked up an equation's number, which a migration must write out.
      .replace(/\\eqref\{[^}]*\}|\\text\{\([\d.]+\)\}/g, '(#)')
      .replace(/\\ref\{[^}]*\}|\\text\{[\d.]+\}/g, '#')
      .replace(/^\\[([]|\\[)\]]$/g, '')
      .replace(/^(\$\$?)([^$]*)\1$/, '$2')
      .replace(
        /\\(begin|end)\{(split|align|aligned|equation|gather|gathered)\*?\}|\\(label|tag)\{[^}]*\}/g,
        '',
      )
      .replace(/\\\\|\\nonumber|\\notag|[&\s]/g, '')
  );
}

/** One wording for the label of a version note, which differs by Sphinx release and by language. */
export function versionLabel(label: string, classes: string): string {
  const version = /(?:in|since) version (.*?)[:.]*$/.exec(label)?.[1] ?? /\d[\w.+-]*\w|\d/.exec(label)?.[0];
  const kind = /added|changed|deprecated|removed/.exec(classes)?.[0];
  if (!version || !kind) return label;
  const wording = { added: 'Added in', changed: 'Changed in', deprecated: 'Deprecated since' }[kind];
  return `${wording ?? 'Removed in'} version ${version}`;
}
