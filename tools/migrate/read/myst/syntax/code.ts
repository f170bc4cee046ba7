import type { Code, PhrasingContent, RootContent } from 'mdast';
import { text } from '../../../../mdx/build.ts';
import { dedent } from '../../../../sphinx/select-lines.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { codeBlock, languageOf } from './code-block.ts';
import { hidden } from './conditional.ts';
import { literalInclude } from './literal-include.ts';

const block = defineDirective({
  names: ['code-block', 'sourcecode', 'code', 'code-cell'],
  description: 'A code fence, with its title, line numbers and emphasized lines.',
  argument: 'optional',
  body: 'text',
  options: {
    caption: 'text',
    linenos: 'flag',
    'lineno-start': 'number',
    'number-lines': 'text',
    'emphasize-lines': 'text',
    dedent: 'text',
    load: 'text',
    tags: 'text',
    ...ignoredOptions('force mystnb render id slideshow collapsed jupyter editable deletable'),
  },
  run({ name, argument, options, text: body }, context: Expansion): RootContent[] {
    const sphinx = name === 'code-cell' ? context.shared.sphinx : undefined;
    const [, removed] = /\bremove[-_](cell|input)\b/.exec(options.tags ?? '') ?? [];
    if (removed) {
      const kept = [hidden('{code-cell}', body, context)];
      return (removed === 'input' && sphinx?.cell('', kept)) || kept;
    }
    const lines = (options.load ? context.readFile(options.load) : body).replace(/\s+$/, '').split('\n');
    const value = (
      options.dedent === undefined
        ? lines
        : dedent(lines, options.dedent === '' || Number(options.dedent) || 0)
    ).join('\n');
    const isNumbered =
      options.linenos ||
      options['number-lines'] !== undefined ||
      lines.length >= (context.shared.highlight.numberFrom ?? Infinity);
    const firstLine =
      options['lineno-start'] ?? (isNumbered ? Number(options['number-lines']) || 1 : undefined);
    const [language, ...rest] = argument.replace(/^ipython\d?\b/, 'python').split(/\s+/);
    if (rest.length > 0)
      context.warnOfOption(
        `A code block takes one language, and "${rest.join(' ')}" follows it. It is kept as the title.`,
      );
    const caption = options.caption ?? rest.join(' ');
    const shown = isSession(language, value) ? withoutDoctestFlags(value, context) : value;
    const written = { value: shown, language, caption, firstLine, emphasized: options['emphasize-lines'] };
    const blocks = codeBlock(written, context);
    return sphinx?.cell(value, blocks) ?? blocks;
  },
});

/** Sphinx shows a Python session without what only doctest reads. */
function withoutDoctestFlags(value: string, { settings }: Expansion): string {
  if (settings.values?.trim_doctest_flags === false) return value;
  return value.replace(/[ \t]*#\s*doctest:.+$/gm, '').replace(/^[ \t]*<BLANKLINE>/gm, '');
}

const isSession = (language: string | null | undefined, value: string): boolean =>
  /^pycon3?$/.test(language ?? '') ||
  (/^(?:py(?:thon)?3?|default)?$/.test(language ?? '') && value.startsWith('>>>'));

const doctest = defineDirective({
  names: ['doctest', 'testcode', 'testoutput', 'testsetup', 'testcleanup', 'productionlist'],
  description: 'A code fence, or a comment where Sphinx hid the block.',
  argument: 'optional',
  body: 'text',
  options: { hide: 'flag', '*': 'text' },
  run({ name, argument, options, text: body }, context: Expansion): RootContent[] {
    if (options.hide || name === 'testsetup' || name === 'testcleanup')
      return [hidden(`{${name}}`, body, context)];
    const value = name === 'productionlist' && argument.includes(':') ? `${argument}\n${body}` : body;
    const language = name === 'doctest' || name === 'testcode' ? 'python' : 'text';
    const isTrimmed = name === 'doctest' && options['no-trim-doctest-flags'] === undefined;
    return codeBlock(
      { value: (isTrimmed ? withoutDoctestFlags(value, context) : value).trimEnd(), language },
      context,
    );
  },
});

const highlight = defineDirective({
  names: ['highlight'],
  description: 'Sets the language of the plain fences below it.',
  argument: 'required',
  body: 'none',
  options: { linenothreshold: 'number', ...ignoredOptions('force') },
  run({ argument, options }, context: Expansion): RootContent[] {
    context.shared.highlight = { language: argument, numberFrom: options.linenothreshold };
    return [];
  },
});

const parsedLiteral = defineDirective({
  names: ['parsed-literal'],
  description: 'Preformatted text that can hold links and emphasis.',
  body: 'text',
  run({ text: body }, context: Expansion): RootContent {
    // Markdown would trim each line, so the margins are kept apart from it.
    const lines = body
      .trimEnd()
      .split('\n')
      .map((line, at): PhrasingContent[] => [
        text((at ? '\n' : '') + (/^\s*/.exec(line)?.[0] ?? '')),
        ...context.parseInline(line),
      ]);
    return { type: 'parsedLiteral', children: lines.flat() };
  },
});

function asSphinxShows(node: Code, expansion: Expansion): void {
  // With no settings, a Mermaid fence is meant as GitHub draws it.
  if (expansion.scope.isMdx || (node.lang && !expansion.settings.values)) return;
  const language = languageOf(node.lang ?? undefined, expansion);
  if (expansion.settings.values && isSession(language, node.value))
    node.value = withoutDoctestFlags(node.value, expansion);
  if (language && language !== node.lang) node.lang = language;
}

export const codeSyntax: Syntax = {
  codemod: 'code',
  directives: [block, literalInclude, doctest, highlight, parsedLiteral],
  expand: (node, expansion) => void (node.type === 'code' && asSphinxShows(node, expansion)),
};
