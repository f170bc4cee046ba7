import { admonition, element, text } from '../../mdx/build.ts';
import type { Codemod } from './codemod.ts';
import { versionTagNames } from './options.ts';

export const versionNotes: Codemod = {
  name: 'version-notes',
  description: 'Version notes become `<AddedInVersion>`, `<ChangedInVersion>` and `<DeprecatedInVersion>`.',
  lower: {
    versionNote: ({ kind, version, children }, { options }) =>
      kind === 'removed'
        ? admonition('danger', [text(`Removed in version ${version}`)], children)
        : element(versionTagNames(options)[kind], { version }, children),
  },
};
