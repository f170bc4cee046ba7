import type { Code } from 'mdast';
import type { CompileContext, Extension, Token } from 'mdast-util-from-markdown';
import type { MystDirective } from '../nodes.ts';

type Opening = Omit<MystDirective, 'value'>;

/** Turns the fences that micromark read as code into directives, where their opening line says so. */
export function fencesFromMarkdown(fenceAsDirective: readonly string[]): Extension {
  // By tree. The tree builder expects code until it has finished, so the nodes change only then.
  const directives = new WeakMap<object, Map<Code, Opening>>();

  function enterFence(this: CompileContext, token: Token): undefined {
    const tree = this.stack[0] as object;
    const found = directives.get(tree) ?? new Map<Code, Opening>();
    directives.set(tree, found);
    // The closing fence finds the code's text buffer on top of the stack.
    const isClosing = this.stack.at(-1)?.type === 'fragment';
    const node = this.stack.at(isClosing ? -2 : -1) as Code;
    const opening = isClosing ? found.get(node) : readOpening(this.sliceSerialize(token), fenceAsDirective);
    if (opening) found.set(node, { ...opening, closed: isClosing });
    else if (isClosing) delete node.data;
    else node.data = { unclosed: true };
  }

  function makeDirectives(tree: object): undefined {
    for (const [node, opening] of directives.get(tree) ?? []) {
      delete node.lang;
      delete node.meta;
      Object.assign(node, opening);
    }
  }

  return { enter: { codeFencedFence: enterFence }, transforms: [makeDirectives] };
}

/** The directive that a fence's first line opens, if it opens one. */
export function readOpening(line: string, fenceAsDirective: readonly string[]): Opening | undefined {
  const [, fence = '', word = '', rest = ''] = /^(`+|~+|:+)\s*(\{[^\s{}]+\}|\S*)(.*)$/s.exec(line) ?? [];
  const isNamed = /^\{[^\s{}]+\}$/.test(word);
  if (!isNamed && !fence.startsWith(':') && !fenceAsDirective.includes(word)) return undefined;
  const name = isNamed ? word.slice(1, -1) : fenceAsDirective.includes(word) ? word : '';
  return {
    type: 'mystDirective',
    name,
    argument: (name ? rest : word + rest).trim(),
    fence,
    closed: false,
  };
}
