import { paragraph } from '../../../../mdx/build.ts';
import type { VersionNote } from '../../../../neutral/nodes.ts';
import { defineDirective } from '../declarations.ts';
import type { Syntax } from '../vocabulary.ts';

export const versionNotes: Syntax = {
  codemod: 'version-notes',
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
        const kind = name.replace(/^version-?/, '') as VersionNote['kind'];
        return { type: 'versionNote', kind, version, children };
      },
    }),
  ],
};
