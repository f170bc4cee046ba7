import type { RootContent } from 'mdast';
import { paragraph, strong } from '../../../../mdx/build.ts';
import { splitTitle } from '../../../../sphinx/outline.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';

const toctree = defineDirective({
  names: ['toctree'],
  description: 'Entries of the sidebar. Unless it is hidden, also a list of links on its page.',
  body: 'text',
  options: {
    caption: 'text',
    hidden: 'flag',
    includehidden: 'flag',
    glob: 'flag',
    reversed: 'flag',
    titlesonly: 'flag',
    maxdepth: 'number',
    numbered: 'text',
  },
  run({ options, text: body }, { scope }: Expansion): RootContent {
    const entries = body.split('\n').flatMap((line, at) => {
      const place = { ...scope.bodyStart, line: (scope.bodyStart.line ?? 1) + at };
      return line.trim() ? { ...splitTitle(line.trim()), place } : [];
    });
    const { caption, hidden, includehidden, glob, reversed, titlesonly, maxdepth, numbered } = options;
    const levels = numbered === undefined || /^false$/i.test(numbered) ? 0 : Number(numbered) || Infinity;
    return {
      type: 'toctree',
      toctree: {
        kind: 'toctree',
        entries,
        caption,
        hidden,
        includeHidden: includehidden,
        glob,
        reversed,
        titlesOnly: titlesonly,
        maxDepth: maxdepth,
        numbered: levels,
      },
    };
  },
});

const contents = defineDirective({
  names: ['contents'],
  description: "A list of links to the page's sections.",
  argument: 'optional',
  body: 'none',
  options: { depth: 'number', local: 'flag', ...ignoredOptions('backlinks') },
  run({ argument, options: { depth = Infinity, local = false } }, context): RootContent[] {
    const title = argument || (local ? '' : 'Contents');
    return [
      ...(title ? [paragraph([strong(context.parseInline(title))])] : []),
      { type: 'contents', depth, local },
    ];
  },
});

export const toctrees: Syntax = {
  codemod: 'toctrees',
  directives: [
    toctree,
    contents,
    defineDirective({
      names: ['tableofcontents'],
      description: 'A list of links to the pages that `_toc.yml` puts below this one.',
      body: 'none',
      run: () => ({ type: 'toctree', toctree: { kind: 'toctree', entries: [] }, showsOthers: true }),
    }),
  ],
};
