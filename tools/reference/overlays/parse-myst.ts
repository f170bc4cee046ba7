import path from 'node:path';
import type { RootContent } from 'mdast';
import type { Diagnostic } from '../../diagnostics/index.ts';
import { element } from '../../mdx/build.ts';
import { replaceNodes } from '../../mdx/index.ts';
import { convertOverlay } from '../../migrate/fragment.ts';
import { slugOf } from '../pages/slugs.ts';

/** Converts the MyST of a `.md` overlay as a migration would. Its links stay as written, and its references are only words. */
export function parseMystOverlay(text: string, file: string, diagnostics: Diagnostic[]): RootContent[] {
  const { tree, diagnostics: own } = convertOverlay(text, path.basename(file));
  replaceNodes(tree, (node) =>
    node.type === 'mystTarget' ? element('Anchor', { id: slugOf(node.label) }) : undefined,
  );
  diagnostics.push(...own.map((diagnostic) => Object.assign(diagnostic, { file })));
  return tree.children;
}
