import { replaceNodes } from '../../../mdx/index.ts';
import type { Codemod } from '../../codemod.ts';
import { convertLinks } from './links.ts';
import { resolveReference } from './pending.ts';
import { referenceRoles } from './roles.ts';

export { anchors } from './anchors.ts';

export const references: Codemod = {
  name: 'references',
  description: 'References and links become relative `.mdx` links, and every old anchor stays.',
  roles: referenceRoles,
  rewrite: convertLinks,
};

/** Any codemod can make a reference, so resolving them is not optional. */
export const resolution: Codemod = {
  name: 'resolution',
  description: 'References become links.',
  isRequired: true,
  rewrite(page, index) {
    replaceNodes(page.tree, (node) =>
      node.type === 'pendingReference' ? resolveReference(node, page, index) : undefined,
    );
  },
};
