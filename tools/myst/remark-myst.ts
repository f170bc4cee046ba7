import type {} from 'remark-parse';
import type {} from 'remark-stringify';
import type { Processor } from 'unified';
import { mystFromMarkdown } from './mdast/index.ts';
import { mystToMarkdown } from './mdast/to-markdown.ts';
import type { MystOptions } from './options.ts';
import { mystSyntax } from './syntax/index.ts';

/** A remark plugin that teaches `remark-parse` and `remark-stringify` the syntax of MyST. */
export function remarkMyst(this: Processor, options: MystOptions = {}): undefined {
  const data = this.data();
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), ...mystSyntax(options)];
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), mystFromMarkdown(options)];
  data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), mystToMarkdown];
}
