/** The names that `myst_enable_extensions` takes. */
export const mystExtensions = [
  'amsmath',
  'attrs_block',
  'attrs_image',
  'attrs_inline',
  'colon_fence',
  'deflist',
  'dollarmath',
  'fieldlist',
  'html_admonition',
  'html_image',
  'linkify',
  'replacements',
  'smartquotes',
  'strikethrough',
  'substitution',
  'tasklist',
] as const;

export type MystExtension = (typeof mystExtensions)[number];

/** Which pairs of dollars are maths. */
export interface DollarRules {
  /** `$ a $` */
  spaces: boolean;
  /** `1$a$` and `$a$1` */
  digits: boolean;
  /** `$HOME/$USER` */
  letters: boolean;
}

export interface MystOptions {
  extensions?: readonly MystExtension[] | undefined;
  dollars?: DollarRules | undefined;
  /** Languages whose plain fences are directives, as `myst_fence_as_directive` lists them. */
  fenceAsDirective?: readonly string[] | undefined;
  /** Whether `---` on the first line opens front matter. It does by default. */
  frontMatter?: boolean | undefined;
  /** The text is half-converted MDX: JSX, expressions and ESM are opaque, and indentation makes no code. */
  mdx?: boolean | undefined;
  /** Link and footnote identifiers that the enclosing document defines. */
  defined?: { links: string[]; footnotes: string[] } | undefined;
}

/** With no settings to go by, read the syntax that plain prose is unlikely to hold by accident. */
export const defaultExtensions: readonly MystExtension[] = [
  'amsmath',
  'attrs_block',
  'attrs_inline',
  'colon_fence',
  'deflist',
  'dollarmath',
  'html_admonition',
  'html_image',
  'strikethrough',
  'substitution',
  'tasklist',
];

/** Shell variables and prices stay text. */
export const cautiousDollars: DollarRules = { spaces: false, digits: false, letters: false };
