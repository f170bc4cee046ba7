/** The YAML between the dashes that open a page, and the offset of the text below them. */
export function findFrontMatter(page: string): { yaml: string; end: number } | undefined {
  const [block, yaml = ''] = /^---[ \t]*\r?\n((?:.*\r?\n)*?)---[ \t]*(?:\r?\n|$)/.exec(page) ?? [];
  return block === undefined ? undefined : { yaml, end: block.length };
}
