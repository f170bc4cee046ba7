/** Each lies far above real use. docs/syntax-limits.mdx states them. */
export const limits = {
  /** Of a page or an included file. */
  textBytes: 10_000_000,
  /** Of a picture or a download. */
  assetBytes: 500_000_000,
  /** Directives, includes and substitutions inside each other. */
  directiveDepth: 32,
  /** Lists, quotes, emphasis and elements inside each other. */
  treeDepth: 100,
  /** Includes and substitutions on one page that other includes and substitutions bring in. */
  nestedExpansions: 10_000,
  /** What all of a page's includes and substitutions bring in. */
  expandedCharacters: 20_000_000,
  /** The share of that which nested ones bring in. */
  nestedCharacters: 2_000_000,
} as const;
