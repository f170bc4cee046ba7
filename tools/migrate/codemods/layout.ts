import type { PhrasingContent, RootContent } from 'mdast';
import { element, paragraph, text } from '../../mdx/build.ts';
import { plainText } from '../../mdx/index.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import { classNames } from '../expand/classes.ts';

/** The line that names a quotation's author. */
export function attribution(words: PhrasingContent[]): RootContent {
  return element('p', { className: 'attribution' }, [text('— '), ...words]);
}

function withAttribution(body: RootContent[]): RootContent[] {
  const last = body.at(-1);
  const [first, ...rest] = last?.type === 'paragraph' ? last.children : [];
  const dash = first?.type === 'text' && /^(?:---?|—)\s*/.exec(first.value);
  return dash
    ? [...body.slice(0, -1), attribution([text(first.value.slice(dash[0].length)), ...rest])]
    : body;
}

export const layout: Codemod = {
  name: 'layout',
  description: 'Topics, sidebars, rubrics, quotations and containers become plain HTML elements.',
  directives: [
    defineDirective({
      names: ['topic', 'sidebar', 'margin'],
      description: 'An `<aside>` with a title.',
      argument: 'optional',
      options: { subtitle: 'text' },
      run({ name, argument, options, body }, context) {
        const titles = [argument, options.subtitle].flatMap((title) =>
          title ? element('p', { className: 'aside-title' }, context.parseInline(title)) : [],
        );
        return element('aside', { className: name === 'topic' ? 'topic' : 'sidebar' }, [...titles, ...body]);
      },
    }),
    defineDirective({
      names: ['rubric'],
      description: 'A heading that stays out of the table of contents.',
      argument: 'required',
      body: 'none',
      options: ignoredOptions('heading-level'),
      run({ argument }, context) {
        const words = context.parseInline(argument);
        return { ...element('p', { className: 'rubric' }, words), data: { caption: plainText(words) } };
      },
    }),
    defineDirective({
      names: ['epigraph', 'highlights', 'pull-quote'],
      description: 'A quotation, with its attribution.',
      run: ({ name, body }) => element('blockquote', { className: name }, withAttribution(body)),
    }),
    defineDirective({
      names: ['container', 'div', 'compound', 'rst-class', 'cssclass'],
      description: 'A `<div>` with the classes in its argument. A colon fence with no braces is the same.',
      argument: 'optional',
      options: ignoredOptions('style'),
      run: ({ argument, body }) =>
        argument && body.length > 0 ? element('div', { className: classNames(argument) }, body) : body,
    }),
    defineDirective({
      names: ['hlist'],
      description: 'A list in columns.',
      options: { columns: 'number' },
      run: ({ options, body }) => element('div', { style: { columnCount: options.columns ?? 2 } }, body),
    }),
    defineDirective({
      names: ['centered'],
      description: 'A centred line of bold text.',
      run: ({ body }) => element('div', { className: 'text--center text--bold' }, body),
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
