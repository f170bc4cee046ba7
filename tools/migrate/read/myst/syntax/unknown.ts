import type { Paragraph } from 'mdast';
import { sourceText } from '../../../../mdx/index.ts';
import { defineDirective } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { showRestructuredText } from './restructured-text.ts';

const telltales = [
  ['colon_fence', /^:{3,} ?\{[\w:-]+\}/m],
  ['deflist', /^.+\n: +\S/],
] as const;

/** An extension may turn on syntax where `conf.py` does not show it. */
function reportDisabledSyntax(node: Paragraph, { log, settings, shared }: Expansion): void {
  for (const [name, telltale] of telltales) {
    if (
      settings.syntax.extensions?.includes(name) ||
      shared.source.format === 'mdx' ||
      !telltale.test(sourceText(node))
    )
      continue;
    log.report('disabled-syntax', `This looks like the syntax of ${name}, which is off.`, node, {
      subject: name,
    });
  }
}

export const unknown: Syntax = {
  codemod: 'unknown',
  directives: [
    defineDirective({
      names: ['eval-rst'],
      description: 'Shown as source, under a TODO marker. Its labels and toctrees still work.',
      body: 'text',
      options: { '*': 'text', name: 'text', class: 'text' },
      run({ options, text: source }, context) {
        // What looks like options here is a field list, such as `:orphan:`.
        const fields = Object.entries(options).map(([name, value]) => `:${name}: ${value}\n`);
        return showRestructuredText(fields.join('') + source, context);
      },
    }),
  ],
  expand: (node, expansion) => void (node.type === 'paragraph' && reportDisabledSyntax(node, expansion)),
};
