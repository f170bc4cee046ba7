import includeLanguages from '@theme-original/prism-include-languages';
import type * as PrismNamespace from 'prismjs';

export default function prismIncludeLanguages(Prism: typeof PrismNamespace): void {
  includeLanguages(Prism);
  const { languages } = Prism;
  languages.console = languages['shell-session'] ?? {};
  // Prism's Markdown grammar takes an indented line for code, and knows neither directives nor JSX.
  const shared = {
    comment: /<!--[\s\S]*?-->|\{\/\*[\s\S]*?\*\/\}|^%.*/m,
    title: /^#{1,6} [^{\n]*/m,
    string: /(?<!`)`[^`\n]+`/,
  };
  languages.myst = {
    ...shared,
    keyword: /(?::{3,}|`{3,})(?:\{[\w:-]+\}|\w*)|\{[\w:-]+\}(?=`|$)|^\(.+\)=$/m,
    property: /^ *:[\w-]+:/m,
  };
  languages.mdx = {
    ...shared,
    symbol: /\\[!-/:-@[-`{-~]/,
    keyword: /:{3,}\w*|`{3,}\w*|^import\b|^---$/m,
    tag: { pattern: /<\/?[A-Za-z][^<>]*>/, inside: { 'attr-value': /"[^"]*"/, 'attr-name': /\w+(?==)/ } },
  };
}
