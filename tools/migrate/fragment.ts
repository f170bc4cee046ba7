import type { RootContent } from 'mdast';
import { inlineCode, text } from '../mdx/build.ts';
import { holdsInlines, replaceNodes, toBlocks } from '../mdx/index.ts';
import type { Codemod } from './codemod.ts';
import { admonitions } from './codemods/admonitions.ts';
import { code } from './codemods/code.ts';
import { definitionLists } from './codemods/definition-lists.ts';
import { math } from './codemods/math.ts';
import { referenceRoles } from './codemods/references/roles.ts';
import { roles } from './codemods/roles.ts';
import { safety } from './codemods/safety.ts';
import { tables } from './codemods/tables.ts';
import { unknown } from './codemods/unknown.ts';
import { versionNotes } from './codemods/version-notes.ts';
import { textPage, textProject } from './convert.ts';
import { indexPages, readPage, rewritePage } from './engine.ts';
import { sourceText } from './expand/unconverted.ts';

/** A fragment goes on someone else's page, so it defines no anchor, and its HTML and references are only words. */
const detached: Codemod = {
  name: 'detached',
  description: 'What needs a page becomes text.',
  roles: [
    ...referenceRoles,
    // There is no summary to report an unknown role in, and it may be no role at all.
    { names: [], matches: () => true, run: (role) => [text(`{${role.name}}`), inlineCode(role.text)] },
  ],
  prepare({ tree }) {
    replaceNodes(tree, (node, parent) => {
      if (node.type === 'pendingReference') return node.children;
      if (node.type === 'mdxFlowExpression' || (node.type === 'mystTarget' && !node.position)) return [];
      if (!/^(?:html|myst)/.test(node.type)) return undefined;
      const words = [text(sourceText(node))];
      return holdsInlines(parent) ? words : toBlocks(words);
    });
  },
};

const project = textProject(
  { definitions: 'list', conf: { myst_enable_extensions: ['colon_fence', 'deflist', 'strikethrough'] } },
  [versionNotes, admonitions, code, math, tables, roles, unknown, detached, definitionLists, safety],
);

/** Converts Markdown that may hold MyST, such as a description in a schema, into blocks for `printMdx`. */
export function convertFragment(markdown: string): RootContent[] {
  // The line end keeps dashes at the start from opening front matter.
  const page = textPage(project, markdown.replace(/\r\n?/g, '\n').replace(/^---/, '\n$&'));
  readPage(page);
  rewritePage(page, indexPages([page], project));
  return page.tree.children;
}
