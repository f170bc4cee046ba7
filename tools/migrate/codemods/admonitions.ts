import { type AdmonitionKind, admonition, text } from '../../mdx/build.ts';
import { type Admonition, admonitionTitles } from '../../neutral/nodes.ts';
import type { Codemod } from './codemod.ts';

/** Docusaurus has five kinds. The others take the nearest, and keep their own title. */
const nearestKinds: Record<Admonition['kind'], AdmonitionKind> = {
  note: 'note',
  tip: 'tip',
  info: 'info',
  warning: 'warning',
  danger: 'danger',
  hint: 'tip',
  important: 'info',
  attention: 'warning',
  caution: 'warning',
  error: 'danger',
  seealso: 'info',
};

export const admonitions: Codemod = {
  name: 'admonitions',
  description: "Admonitions become Docusaurus's `:::note` and its kin.",
  lower: {
    admonition({ kind, children }) {
      const [first, ...rest] = children;
      const nearest = nearestKinds[kind];
      if (first?.type === 'admonitionTitle') return admonition(nearest, first.children, rest);
      return admonition(nearest, nearest === kind ? undefined : [text(admonitionTitles[kind])], children);
    },
  },
};
