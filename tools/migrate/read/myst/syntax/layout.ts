import type { RootContent } from 'mdast';
import { paragraph, text } from '../../../../mdx/build.ts';
import { attribution } from '../../../../neutral/build.ts';
import { classNames } from '../../../../neutral/classes.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Syntax } from '../vocabulary.ts';

function withAttribution(body: RootContent[]): RootContent[] {
  const last = body.at(-1);
  const [first, ...rest] = last?.type === 'paragraph' ? last.children : [];
  const dash = first?.type === 'text' && /^(?:---?|—)\s*/.exec(first.value);
  return dash
    ? [...body.slice(0, -1), attribution([text(first.value.slice(dash[0].length)), ...rest])]
    : body;
}

export const layout: Syntax = {
  codemod: 'layout',
  directives: [
    defineDirective({
      names: ['topic', 'sidebar', 'margin'],
      description: 'An `<aside>` with a title.',
      argument: 'optional',
      options: { subtitle: 'text' },
      run({ name, argument, options, body }, context) {
        const titles = [argument, options.subtitle].flatMap((title): RootContent[] =>
          title ? [{ type: 'admonitionTitle', children: context.parseInline(title) }] : [],
        );
        return { type: 'aside', kind: name === 'topic' ? name : 'sidebar', children: [...titles, ...body] };
      },
    }),
    defineDirective({
      names: ['rubric'],
      description: 'A heading that stays out of the table of contents.',
      argument: 'required',
      body: 'none',
      options: ignoredOptions('heading-level'),
      run: ({ argument }, context) => ({ type: 'rubric', children: context.parseInline(argument) }),
    }),
    defineDirective({
      names: ['epigraph', 'highlights', 'pull-quote'],
      description: 'A quotation, with its attribution.',
      run: ({ name, body }) => ({ type: 'quotation', classes: name, children: withAttribution(body) }),
    }),
    defineDirective({
      names: ['container', 'div', 'compound', 'rst-class', 'cssclass'],
      description: 'A `<div>` with the classes in its argument. A colon fence with no braces is the same.',
      argument: 'optional',
      options: ignoredOptions('style'),
      run: ({ argument, body }) =>
        argument && body.length > 0 ? { type: 'div', classes: classNames(argument), children: body } : body,
    }),
    defineDirective({
      names: ['hlist'],
      description: 'A list in columns.',
      options: { columns: 'number' },
      run: ({ options, body }) => ({ type: 'columns', count: options.columns ?? 2, children: body }),
    }),
    defineDirective({
      names: ['centered'],
      description: 'A centred line of bold text.',
      run: ({ body }) => ({ type: 'centered', children: body }),
    }),
    defineDirective({
      names: ['line-block'],
      description: 'Lines that keep their breaks.',
      body: 'text',
      run({ text: source }, context) {
        const lines = source
          .trimEnd()
          .split('\n')
          .map((line) => [
            text('\u00a0'.repeat(Math.max(0, line.search(/\S/)))),
            ...context.parseInline(line),
          ]);
        return paragraph(lines.flatMap((line, at) => (at ? [{ type: 'break' as const }, ...line] : line)));
      },
    }),
  ],
};
