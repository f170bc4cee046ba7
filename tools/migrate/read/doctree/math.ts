import type { PhrasingContent, RootContent } from 'mdast';
import { paragraph, text } from '../../../mdx/build.ts';
import type { Numbered } from '../../../sphinx/outline.ts';
import { stringAt, textOf } from './node.ts';
import type { Handler, Handlers } from './reader.ts';

/** As MathJax reads a text: only what is between dollar signs is maths. */
function wordsAndFormulas(written: string): PhrasingContent[] {
  return written
    .split(/(?<!\\)\$\$?([^$]+)\$\$?/)
    .map((part, at) => (at % 2 ? { type: 'inlineMath', value: part } : text(part)));
}

const equation: Handler = (node, reader) => {
  // With `nowrap`, as in a notebook's output, the formula has its own delimiters.
  const written = textOf(node).trim();
  const [, , inDollars, inBrackets] = /^(\$\$?)([^$]+)\1$|^\\\[((?:(?!\\\]).)+)\\\]$/s.exec(written) ?? [];
  const tex = (inDollars ?? inBrackets ?? written).trim();
  if (
    /(?<!\\)\$/.test(tex) &&
    !/\\(?:begin|text|mbox)/.test(tex) &&
    (node.attrs?.nowrap || node.attrs?.['no-wrap'])
  )
    return [...reader.anchors(node), paragraph(wordsAndFormulas(tex))];
  const value = /\\begin/.test(tex) ? tex : tex.split(/\n\s*\n/).join(' \\\\\n');
  const label = stringAt(node, 'label');
  const [first, ...others] = reader.anchors(node);
  // `\eqref` finds it by its label.
  const target: RootContent[] =
    label && first
      ? [{ ...first, label, data: { ...first.data, target: { kind: 'equation', id: first.label } } }]
      : first
        ? [first]
        : [];
  const numbered: Numbered | undefined = node.attrs?.number
    ? { kind: 'numbered', counter: 'equation' }
    : undefined;
  return [...others, ...target, { type: 'math', value, data: numbered ? { numbered } : {} }];
};

export const mathHandlers: Handlers = {
  math: (node) => ({ type: 'inlineMath', value: textOf(node) }),
  math_block: equation,
};
