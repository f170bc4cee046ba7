import type { RootContent } from 'mdast';
import { text } from '../../mdx/build.ts';
import type { MystRole } from '../../myst/index.ts';
import { splitTitle } from '../../sphinx/outline.ts';
import type { Expansion } from './expansion.ts';
import { acceptResult } from './result.ts';
import { reportFailure } from './unconverted.ts';

/** What a role stands for, or nothing when its codemod is not among those that run. */
export function expandRole(node: MystRole, expansion: Expansion): RootContent[] | undefined {
  const { page, settings, scope } = expansion;
  const { registry } = page.project;
  const entry = registry.role(node.name, settings);
  if (!registry.runs(entry?.codemod ?? 'unknown')) return undefined;
  if (!entry) {
    page.report('unknown-role', `The role {${node.name}} is not known.`, node, { subject: node.name });
    return [text(node.value)];
  }
  try {
    const call = { name: entry.name, text: node.value, ...splitTitle(node.value.trim()) };
    const nodes = acceptResult(entry.declaration.run(call, expansion), scope.place);
    page.count(entry.codemod);
    return nodes;
  } catch (error) {
    reportFailure(page, error, node, node.name);
    return [text(node.value)];
  }
}
