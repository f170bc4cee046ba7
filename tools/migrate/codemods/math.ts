import type { Nodes } from 'mdast';
import { originOf } from '../../mdx/index.ts';
import type { Codemod, LowerContext } from './codemod.ts';

const nearestEnvironment: Record<string, string> = {
  multline: 'gather',
  flalign: 'align',
  eqnarray: 'align',
};

function withKatexCommands(tex: string): string {
  return tex
    .replace(/\\mbox\b/g, '\\text')
    .replace(/\\require\{[^{}]*\}/g, '')
    .replace(/\\DeclareMathOperator(\*?)\{(\\\w+)\}\{([^{}]*)\}/g, '\\gdef$2{\\operatorname$1{$3}}');
}

function forKatex(tex: string): string {
  const known = withKatexCommands(tex)
    .replace(
      /(?<=\\(?:begin|end)\{)(?:multline|flalign|eqnarray)/g,
      (name) => nearestEnvironment[name] ?? name,
    )
    .replace(/\\label\{[^{}]*\}/g, '');
  // Sphinx wraps several lines in an environment that aligns them.
  const bare = known.replace(/\\begin\{(\w+\*?)\}[\s\S]*\\end\{\1\}/g, '');
  return /\\\\|(?<!\\)&/.test(bare) ? `\\begin{aligned}\n${known}\n\\end{aligned}` : known;
}

/** KaTeX allows one tag, and would number the lines of an environment with no star from 1. */
function withTag(tex: string, number: string): string {
  if (/\\tag\b/.test(tex)) return tex;
  const starred = tex.replace(/(\\(?:begin|end)\{(?:align|alignat|gather|equation))\}/g, '$1*}');
  return `${starred} \\tag{${number}}`;
}

/** Dollar maths waits for this codemod's turn, and in MDX it is for KaTeX already. */
function isOurs(node: Nodes, { isChosen }: LowerContext): boolean {
  const source = originOf(node)?.source;
  return !source || (isChosen('math') && !source.mdx);
}

function reportProblem(tex: string, node: Nodes, context: LowerContext): void {
  const problem = context.drawing?.mathProblem(tex, node.type === 'math');
  if (problem) context.report('math-unsupported', `KaTeX cannot draw this formula: ${problem}`, node);
}

export const math: Codemod = {
  name: 'math',
  description: 'Maths becomes dollar maths for KaTeX, with its numbers and labels.',
  lower: {
    inlineMath(node, context) {
      if (!isOurs(node, context)) return undefined;
      node.value = withKatexCommands(node.value);
      reportProblem(node.value, node, context);
      return undefined;
    },
    math(node, context) {
      if (!isOurs(node, context)) return undefined;
      const number = node.data?.numbered?.number;
      const value = number ? withTag(forKatex(node.value), number) : forKatex(node.value);
      reportProblem(value, node, context);
      if (node.position && value !== node.value) context.count('math');
      return value === node.value ? undefined : { type: 'math', value };
    },
  },
};
