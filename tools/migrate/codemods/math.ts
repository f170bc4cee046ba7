import type { RootContent } from 'mdast';
import type { MathData } from 'mdast-util-math';
import { sphinxId } from '../../sphinx/ids.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective, defineRole, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expand/expansion.ts';

// MathJax has these environments, and KaTeX has their neighbours.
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

function equation(tex: string, data: MathData, context: Expansion): RootContent[] {
  const { label } = data;
  const isNumbered = data.isNumbered || label !== undefined || context.settings.numberAllEquations;
  const math: RootContent = {
    type: 'math',
    value: forKatex(tex),
    data: isNumbered ? { numbered: { kind: 'numbered', counter: 'equation' } } : {},
  };
  return label ? [context.target('equation', label, { id: sphinxId(`equation-${label}`) }), math] : [math];
}

export const math: Codemod = {
  name: 'math',
  description: 'Maths becomes dollar maths for KaTeX, with its numbers and labels.',
  directives: [
    defineDirective({
      names: ['math'],
      description: 'Display maths. A label gives it a number and an anchor.',
      body: 'text',
      options: { label: 'text', name: 'text', ...ignoredOptions('nowrap no-wrap') },
      run({ options, text }, context) {
        const parts = /\\begin/.test(text) ? [text.trim()] : text.trim().split(/\n\s*\n/);
        return equation(
          parts.join(' \\\\\n'),
          { label: options.label || options.name || undefined },
          context,
        );
      },
    }),
  ],
  roles: [
    defineRole({
      names: ['math'],
      description: 'Inline maths.',
      run: ({ text }) => ({ type: 'inlineMath', value: withKatexCommands(text) }),
    }),
  ],
  expand(node, expansion) {
    if (node.type === 'inlineMath' && !expansion.scope.isMdx) node.value = withKatexCommands(node.value);
    if (node.type !== 'math' || (expansion.scope.isMdx && !node.data?.label)) return undefined;
    const needsNumber = node.data?.label || node.data?.isNumbered || expansion.settings.numberAllEquations;
    if (!needsNumber && forKatex(node.value) === node.value) return undefined;
    expansion.page.count('math');
    return equation(node.value, node.data ?? {}, expansion.at(node));
  },
};
