import type { Code } from 'mdast';
import type { CompileContext, Extension, Token } from 'mdast-util-from-markdown';
import type { MystDirective } from '../nodes.ts';

/** Turns the fences that micromark read as code into directives, where their opening line says so. */
export function fencesFromMarkdown(fenceAsDirective: readonly string[]): Extension {
  const directives = new WeakSet<object>();

  function enterFence(this: CompileContext, token: Token): undefined {
    // The closing fence finds the code's text buffer on top of the stack.
    const closing = this.stack.at(-1)?.type === 'fragment';
    const node = this.stack.at(closing ? -2 : -1) as Code;
    if (closing && directives.has(node)) Object.assign(node, { closed: true });
    else if (closing) delete node.data;
    else open(node, this.sliceSerialize(token));
  }

  function open(node: Code, line: string): void {
    const [, fence = '', word = '', rest = ''] = /^(`+|~+|:+)\s*(\{[^\s{}]+\}|\S*)(.*)$/s.exec(line) ?? [];
    const isNamed = /^\{[^\s{}]+\}$/.test(word);
    if (!isNamed && !fence.startsWith(':') && !fenceAsDirective.includes(word)) {
      node.data = { unclosed: true };
      return;
    }
    const name = isNamed ? word.slice(1, -1) : fence.startsWith(':') ? '' : word;
    const argument = (name ? rest : word + rest).trim();
    const fields: Omit<MystDirective, 'value'> = {
      type: 'mystDirective',
      name,
      argument,
      fence,
      closed: false,
    };
    directives.add(Object.assign(node, fields));
  }

  function exitFenceSequence(this: CompileContext): undefined {
    // The info string is read by now, and a directive has its own fields for it.
    const node = this.stack.at(-2) as Code | undefined;
    if (!node || !directives.has(node)) return;
    delete node.lang;
    delete node.meta;
  }

  return { enter: { codeFencedFence: enterFence }, exit: { codeFencedFenceSequence: exitFenceSequence } };
}
