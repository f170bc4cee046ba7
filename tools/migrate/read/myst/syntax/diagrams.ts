import type { RootContent } from 'mdast';
import { code } from '../../../../mdx/build.ts';
import { captioned } from '../../../../neutral/build.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';

export const diagrams: Syntax = {
  codemod: 'diagrams',
  directives: [
    defineDirective({
      names: ['mermaid'],
      description: 'A `mermaid` fence, from the body or from a file.',
      argument: 'optional',
      body: 'text',
      // Declaring `title` or `config` here would take a diagram's own front matter for options.
      options: { caption: 'text', ...ignoredOptions('align alt zoom') },
      run({ argument, options, text }, context: Expansion): RootContent[] {
        const source =
          argument && !text.trim() ? context.readFile(argument) : [argument || [], text].flat().join('\n');
        const diagram = code(source.trimEnd(), 'mermaid');
        return options.caption
          ? [captioned('figure', context.parseInline(options.caption), [diagram], context.settings)]
          : [diagram];
      },
    }),
  ],
};
