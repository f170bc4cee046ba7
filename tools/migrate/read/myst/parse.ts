import type { Nodes, Root } from 'mdast';
import { Diagnostic } from '../../../diagnostics/index.ts';
import { childrenOf } from '../../../mdx/index.ts';
import { type MystOptions, parseMyst, parseMystInline } from '../../../myst/index.ts';
import { limits } from '../limits.ts';

// The parser's time grows with the square of such a run, so it is refused before parsing.
const deepLine = new RegExp(
  String.raw`^(?:[ \t]*(?:>|(?:[-+*:]|\d{1,9}[.)])[ \t])){${limits.treeDepth}}.*\w|(?:\[|!\[){${limits.treeDepth * 10}}`,
  'm',
);

/** Parses MyST, or throws a `Diagnostic` when it is nested past the limit. */
export function parseWithinLimits(text: string, options: MystOptions, inline: boolean): Root {
  if (deepLine.test(text)) throw tooDeep();
  try {
    const tree = inline ? parseMystInline(text, options) : parseMyst(text, options);
    assertShallow(tree);
    return tree;
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : error;
  }
}

export function assertShallow(node: Nodes, depth = 0): void {
  if (depth > limits.treeDepth) throw tooDeep();
  for (const child of childrenOf(node)) assertShallow(child, depth + 1);
}

function tooDeep(): Diagnostic {
  return new Diagnostic('limit-exceeded', `Markup is nested more than ${limits.treeDepth} levels deep.`);
}
