import type { RootContent } from 'mdast';
import { text } from '../../../../mdx/build.ts';
import { admonition, comment, inlineComment } from '../../../../neutral/build.ts';
import { parseIndexEntries } from '../../../../sphinx/index-entries.ts';
import { defineDirective, defineRole } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';

const htmlTags = ['html', 'format_html', 'builder_html'];

/** Evaluates an expression such as `html and not (latex or draft)` for Sphinx's HTML builder. */
function holdsForHtml(expression: string, tags = htmlTags): boolean {
  const tokens = expression.match(/[()]|[^\s()]+/g) ?? [];
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const chain = (operator: 'and' | 'or', operand: () => boolean) => (): boolean => {
    const values = [operand()];
    while (take(operator)) values.push(operand());
    return operator === 'and' ? values.every(Boolean) : values.some(Boolean);
  };
  const atom = (): boolean => {
    if (take('not')) return !atom();
    if (!take('(')) return tags.includes(tokens.shift() ?? '');
    const value = anyOf();
    take(')');
    return value;
  };
  const anyOf = chain('or', chain('and', atom));
  const value = anyOf();
  if (tokens.length > 0) throw new Error(`"${expression}" is not an expression of tags.`);
  return value;
}

/** What Sphinx's HTML left out, as a comment. */
export function hidden(opening: string, source: string, { log, scope }: Expansion): RootContent {
  log.report('hidden-content', `Sphinx's HTML does not show this ${opening} block.`, scope.place, {
    subject: opening,
  });
  return comment(`${opening}\n${source}`);
}

export const conditional: Syntax = {
  codemod: 'conditional',
  directives: [
    defineDirective({
      names: ['only'],
      description: 'Its body, if the expression holds for HTML.',
      argument: 'required',
      body: 'text',
      run: ({ argument, text: source }, context: Expansion) =>
        holdsForHtml(argument, context.shared.sphinx?.tags)
          ? context.parse(source)
          : hidden(`{only} ${argument}`, source, context),
    }),
    defineDirective({
      names: ['raw'],
      description: 'HTML becomes JSX. Another format becomes a comment.',
      argument: 'required',
      body: 'text',
      options: { file: 'text', url: 'text', encoding: 'text' },
      run({ argument, options, text: source }, context) {
        if (options.url) throw new Error('its text is at a URL, and demyst never uses the network.');
        const value = options.file ? context.readFile(options.file, options.encoding) : source;
        return /\bhtml\b/i.test(argument)
          ? { type: 'html', value }
          : hidden(`{raw} ${argument}`, value, context);
      },
    }),
    defineDirective({
      names: ['raw-cell'],
      description: "A notebook's raw cell. HTML becomes JSX, and another format a comment.",
      body: 'text',
      options: { '*': 'text' },
      run: ({ options, text: value }, context: Expansion) =>
        /html/.test(options.format ?? options.raw_mimetype ?? '')
          ? { type: 'html', value }
          : hidden('{raw-cell}', value, context),
    }),
    defineDirective({
      names: ['todo'],
      description: 'An admonition under `todo_include_todos`, and a comment otherwise.',
      body: 'text',
      run: ({ text: source }, context) =>
        context.settings.showTodos
          ? admonition([text('Todo')], 'info', context.parse(source))
          : hidden('{todo}', source, context),
    }),
    defineDirective({
      names: ['index'],
      description: 'Entries of the general index, which lead to an anchor here.',
      body: 'text',
      run: ({ text: entries }, context: Expansion) => context.indexTarget(parseIndexEntries(entries)),
    }),
    defineDirective({
      names: [
        'meta',
        'sectionauthor',
        'moduleauthor',
        'codeauthor',
        'tabularcolumns',
        'default-domain',
        'default-role',
      ],
      description: 'These show nothing, and become comments.',
      argument: 'optional',
      body: 'text',
      options: { '*': 'text' },
      run({ name, argument, options, text: source }) {
        const lines = Object.entries(options).map(([key, value]) => `:${key}: ${value}`);
        return comment([`${name}: ${argument}`, ...lines, source].join('\n'));
      },
    }),
  ],
  roles: [
    defineRole({
      names: ['raw-html'],
      description: 'HTML, as JSX.',
      run: ({ text: value }) => ({ type: 'html', value }),
    }),
    defineRole({
      names: ['raw-latex'],
      description: 'A comment.',
      run: ({ text: value }) => inlineComment(value),
    }),
  ],
};
