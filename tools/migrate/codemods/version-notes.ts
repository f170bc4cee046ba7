import { admonition, element, paragraph, text } from '../../mdx/build.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective } from '../declarations.ts';
import { versionTagNames } from '../options.ts';

export const versionNotes: Codemod = {
  name: 'version-notes',
  description: 'Version notes become `<AddedInVersion>`, `<ChangedInVersion>` and `<DeprecatedInVersion>`.',
  directives: [
    defineDirective({
      names: [
        'versionadded',
        'versionchanged',
        'deprecated',
        'versionremoved',
        'version-added',
        'version-changed',
        'version-deprecated',
        'version-removed',
      ],
      description: 'A version tag, around its text if it has any. A removal is an admonition.',
      argument: 'required',
      run({ name, argument, body }, context) {
        const [, version = '', opening = ''] = /^(\S+)\s*(.*)$/s.exec(argument) ?? [];
        const children = opening ? [paragraph(context.parseInline(opening)), ...body] : body;
        const kind = name.replace(/^version-?/, '') as 'added' | 'changed' | 'deprecated' | 'removed';
        if (kind === 'removed')
          return admonition('danger', [text(`Removed in version ${version}`)], children);
        return element(versionTagNames(context.page.project.options)[kind], { version }, children);
      },
    }),
  ],
};
