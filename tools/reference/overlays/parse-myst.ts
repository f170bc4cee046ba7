import path from 'node:path';
import type { RootContent } from 'mdast';
import type { Diagnostic } from '../../diagnostics/index.ts';
import { element } from '../../mdx/build.ts';
import { replaceNodes } from '../../mdx/index.ts';
import type { Codemod } from '../../migrate/codemod.ts';
import { allCodemods } from '../../migrate/codemods/index.ts';
import { referenceRoles } from '../../migrate/codemods/references/roles.ts';
import { textPage, textProject } from '../../migrate/convert.ts';
import { indexPages, readPage, rewritePage } from '../../migrate/engine.ts';
import { slugOf } from '../pages/slugs.ts';

/** An overlay is no page of a Sphinx project, so its links stay as written and its references are only words. */
const asWritten: Codemod = {
  name: 'as-written',
  description: 'Labels become anchors, and references their words.',
  roles: referenceRoles,
  rewrite({ tree }) {
    replaceNodes(tree, (node) => {
      if (node.type === 'pendingReference') return node.children;
      return node.type === 'mystTarget' ? element('Anchor', { id: slugOf(node.label) }) : undefined;
    });
  },
};

/** Converts the MyST of a `.md` overlay as a migration would. */
export function parseMystOverlay(text: string, file: string, diagnostics: Diagnostic[]): RootContent[] {
  const ofPages = ['assets', 'anchors', 'front-matter', 'site-fields', 'resolution'];
  const codemods = allCodemods
    .filter(({ name }) => !ofPages.includes(name))
    .map((codemod) => (codemod.name === 'references' ? asWritten : codemod));
  const project = textProject({ definitions: 'list' }, codemods);
  const page = textPage(project, text, { path: path.basename(file) });
  readPage(page);
  rewritePage(page, indexPages([page], project));
  diagnostics.push(...page.diagnostics.map((diagnostic) => Object.assign(diagnostic, { file })));
  return page.tree.children;
}
