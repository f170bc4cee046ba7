import { admonition } from '../../../../neutral/build.ts';
import { admonitionTitles } from '../../../../neutral/nodes.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Syntax } from '../vocabulary.ts';

export const admonitions: Syntax = {
  codemod: 'admonitions',
  directives: [
    defineDirective({
      names: Object.keys(admonitionTitles).filter((kind) => kind !== 'info'),
      description: "The nearest of Docusaurus's five kinds, under Sphinx's title.",
      options: ignoredOptions('collapsible'),
      run: ({ name, body }) => admonition(undefined, name, body),
    }),
    defineDirective({
      names: ['admonition'],
      description: 'An admonition with a title. A class such as `tip` sets its kind.',
      argument: 'optional',
      options: { class: 'text', ...ignoredOptions('collapsible') },
      run: ({ argument, options, body }, context) =>
        admonition(context.parseInline(argument), options.class, body),
    }),
    defineDirective({
      names: [':::note'],
      description: 'A fence that is already written for Docusaurus stays an admonition.',
      argument: 'required',
      run({ argument, body }, context) {
        const [, kind, title = ''] = /^(\w+)\s*(.*)$/s.exec(argument) ?? [];
        return admonition(
          title ? context.parseInline(title.replace(/^\[(.*)\]$/s, '$1')) : undefined,
          kind,
          body,
        );
      },
    }),
  ],
};
