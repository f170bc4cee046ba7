import type { RootContent } from 'mdast';
import type { MathData } from 'mdast-util-math';
import { sphinxId } from '../../../../sphinx/ids.ts';
import { defineDirective, defineRole, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';

function equation(tex: string, data: MathData, context: Expansion): RootContent[] {
  const { label } = data;
  const isNumbered = data.isNumbered || label !== undefined || context.settings.numberAllEquations;
  const math: RootContent = {
    type: 'math',
    value: tex,
    data: isNumbered ? { numbered: { kind: 'numbered', counter: 'equation' } } : {},
  };
  return label ? [context.target('equation', label, { id: sphinxId(`equation-${label}`) }), math] : [math];
}

export const math: Syntax = {
  codemod: 'math',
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
      run: ({ text }) => ({ type: 'inlineMath', value: text }),
    }),
  ],
  expand(node, expansion) {
    if (node.type !== 'math' || (expansion.scope.isMdx && !node.data?.label)) return undefined;
    const needsNumber = node.data?.label || node.data?.isNumbered || expansion.settings.numberAllEquations;
    if (!needsNumber) return undefined;
    expansion.log.count('math');
    return equation(node.value, node.data ?? {}, expansion.at(node));
  },
};
