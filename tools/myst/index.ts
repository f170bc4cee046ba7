export { mystToMarkdown } from './mdast/to-markdown.ts';
export type * from './nodes.ts';
export * from './options.ts';
export { parseMyst, parseMystInline } from './parse.ts';
export { remarkMyst } from './remark-myst.ts';
