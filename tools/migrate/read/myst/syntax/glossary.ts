import type { PhrasingContent, RootContent } from 'mdast';
import { plainText } from '../../../../mdx/index.ts';
import type { DefinitionDescription, DefinitionList } from '../../../../myst/index.ts';
import { comment } from '../../../../neutral/build.ts';
import { sphinxId } from '../../../../sphinx/ids.ts';
import { dedent } from '../../../../sphinx/select-lines.ts';
import { defineDirective } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';

/** Makes each term of a list a target for `{term}`. */
export function markTerms(list: DefinitionList, context: Expansion): DefinitionList {
  for (const term of list.children) {
    if (term.type !== 'definitionTerm') continue;
    const name = plainText(term.children);
    const target = context.target('term', name, { id: sphinxId(`term-${name}`), title: name });
    term.children = [target as PhrasingContent, ...term.children];
  }
  return list;
}

const commentLine = /^(?:\.\. |%)/;

interface Entry {
  terms: string[];
  /** Counted from the start of the body. */
  line: number;
  lines: string[];
}

/** Terms stand at the margin, and their definition is indented below them, with or without MyST's colon. */
function readEntries(source: string): Entry[] {
  const entries: Entry[] = [];
  for (const [at, line] of dedent(source.split('\n'), true).entries()) {
    const entry = entries.at(-1);
    if (commentLine.test(line)) continue;
    if (!/^(?:\s|:\s|$)/.test(line)) {
      if (entry?.lines.length === 0) entry.terms.push(line);
      else entries.push({ terms: [line], line: at, lines: [] });
    } else if (entry) entry.lines.push(...(line.startsWith(':') ? ['', ` ${line.slice(1)}`] : [line]));
    else if (line.trim()) throw new Error('it starts with a definition that has no term.');
  }
  return entries;
}

const glossary = defineDirective({
  names: ['glossary'],
  description: "A definition list whose terms keep Sphinx's anchors.",
  body: 'text',
  options: { sorted: 'flag' },
  run({ options, text }, context: Expansion): RootContent[] {
    const entries = readEntries(text);
    const keyOf = ({ terms }: Entry): string =>
      (terms[0] ?? '')
        .replace(/\{[\w:-]+\}`|[`*]/g, '')
        .normalize('NFD')
        .toLowerCase();
    if (options.sorted) entries.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
    const { bodyStart } = context.scope;
    const children = entries.flatMap(({ terms, line, lines }): DefinitionList['children'] => {
      const at = (offset: number): Expansion =>
        context.with({ bodyStart: { ...bodyStart, line: (bodyStart.line ?? 1) + line + offset } });
      const blocks = at(terms.length).parse(
        dedent(lines, true).join('\n'),
      ) as DefinitionDescription['children'];
      // What follows ` : ` is the term's key in Sphinx's index.
      const names = terms.map((term, offset) => at(offset).parseInline(term.split(' : ')[0] ?? ''));
      return [
        ...names.map((words) => ({ type: 'definitionTerm' as const, children: words })),
        { type: 'definitionDescription', children: blocks },
      ];
    });
    const comments = dedent(text.split('\n'), true)
      .filter((line) => commentLine.test(line))
      .map((line) => comment(line.replace(commentLine, '')));
    return [...comments, markTerms({ type: 'definitionList', kind: 'definitions', children }, context)];
  },
});

export const glossaries: Syntax = { codemod: 'definition-lists', directives: [glossary] };
