import type { RootContent } from 'mdast';
import { text } from '../../../mdx/build.ts';
import type { MystRole } from '../../../myst/index.ts';
import { inlineTodo } from '../../../neutral/build.ts';
import { splitTitle } from '../../../sphinx/outline.ts';
import type { Expansion } from './expansion.ts';
import { acceptResult } from './result.ts';
import { asLink, reportFailure } from './unconverted.ts';

/** What a role stands for, or nothing when its codemod is not among those that run. */
export function expandRole(node: MystRole, expansion: Expansion): RootContent[] | undefined {
  const { log, settings, scope } = expansion;
  const { vocabulary } = expansion.shared;
  const entry = vocabulary.role(node.name, settings);
  if (!vocabulary.reads(entry?.codemod ?? 'unknown')) {
    log.leavesMyst = true;
    return undefined;
  }
  const bySphinx = expansion.bySphinx('role', node.name, node.value);
  if (!entry) {
    const answer = bySphinx();
    if (answer) return answer;
    log.report('unknown-role', `The role {${node.name}} is not known.`, node, { subject: node.name });
    return [text(node.value), inlineTodo(`Convert this {${node.name}} role.`)];
  }
  try {
    const call = { name: entry.name, text: node.value, ...splitTitle(node.value.trim()) };
    const nodes = acceptResult(entry.declaration.run(call, expansion), scope.place);
    log.count(entry.codemod);
    const [first] = nodes;
    if (first?.type !== 'crossReference' || !expansion.shared.sphinx || entry.codemod !== 'references')
      return nodes;
    first.data = { ...first.data, bySphinx: asLink(bySphinx) };
    // Sphinx knows the domains, in two of which one name may stand.
    return (first.kind === 'object' && asLink(bySphinx)()) || nodes;
  } catch (error) {
    return bySphinx() ?? [text(node.value), inlineTodo(reportFailure(log, error, node, node.name))];
  }
}
