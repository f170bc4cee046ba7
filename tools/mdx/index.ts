export { addClassName } from './class-name.ts';
export { runsScript } from './html/attributes.ts';
export { type HtmlHooks, htmlToJsx } from './html/to-jsx.ts';
export { originOf, rememberSource, type Source, sourceOf, sourceText } from './origin.ts';
export { isPhrasing } from './phrasing.ts';
export { mdxToMarkdown, printMdx } from './print.ts';
export { canReuse } from './reuse.ts';
export * from './tree.ts';
