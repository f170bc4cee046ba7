import type { PrismTheme } from 'prism-react-renderer';

const tokensByColour = {
  comment: ['comment', 'prolog', 'doctype', 'cdata', 'punctuation', 'shell-symbol'],
  keyword: ['keyword', 'atrule', 'important', 'tag', 'selector', 'interpolation-punctuation'],
  string: ['string', 'char', 'attr-value', 'regex', 'url', 'inserted'],
  number: ['number', 'boolean', 'constant', 'symbol', 'variable', 'builtin', 'annotation'],
  name: ['function', 'class-name', 'property', 'key', 'attr-name', 'title'],
  removed: ['deleted'],
};

/** One Prism theme for both colour modes: its colours are the `--code-*` variables of the site's CSS. */
export const codeTheme: PrismTheme = {
  plain: { color: 'var(--code-text)', backgroundColor: 'var(--code-background)' },
  styles: Object.entries(tokensByColour).map(([colour, types]) => ({
    types,
    style: { color: `var(--code-${colour})` },
  })),
};
