import { element } from '../../mdx/build.ts';
import type { Codemod } from './codemod.ts';

export const objects: Codemod = {
  name: 'objects',
  description:
    "Descriptions of Python objects, options and variables become definitions, with Sphinx's anchors. Those that Sphinx reads, as for autodoc, become `<ApiObject>`.",
  lower: {
    objectDescription({ kind, children }, { listInContents }) {
      const head = children.find((child) => child.type === 'heading');
      if (head) listInContents(head.depth);
      return element('ApiObject', { kind }, children);
    },
    signature: ({ language, children }) => element('ApiSignature', { language }, children),
    objectField: ({ name, children }) => element('ApiField', { name }, children),
  },
};
