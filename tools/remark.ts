// The syntax and the codemods, with nothing of Node: `demyst/remark`.

export * from './config/authoring.ts';
export { Diagnostic, type RuleId, rules, type Severity, UsageError } from './diagnostics/index.ts';
export { mdxToMarkdown } from './mdx/index.ts';
export type { DefinitionForm } from './migrate/codemods/options.ts';
export * from './migrate/plugins.ts';
export { printMdx } from './migrate/print/text.ts';
export {
  builtInDirectives,
  builtInRoles,
  type ConvertedText,
  convertText,
  type TextOptions,
} from './migrate/text.ts';
export { type MystExtension, type MystOptions, parseMyst, remarkMyst } from './myst/index.ts';
export type * from './myst/nodes.ts';
export type * from './neutral/nodes.ts';
