export { rememberSource } from './origin.ts';
export { isPhrasing } from './phrasing.ts';
export { mdxToMarkdown, printMdx } from './print.ts';
