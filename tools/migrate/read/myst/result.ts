import type { RootContent } from 'mdast';
import type { Place } from '../../../diagnostics/index.ts';
import { walk } from '../../../mdx/index.ts';

/** Checks what a declaration returned, and marks its new nodes with the place of the use. */
export function acceptResult(result: unknown, place: Place): RootContent[] {
  const nodes = [result].flat(Number.POSITIVE_INFINITY) as RootContent[];
  for (const root of nodes) {
    if (typeof root?.type !== 'string') {
      const what = (root as unknown) instanceof Promise ? 'a promise' : (JSON.stringify(root) ?? 'nothing');
      throw new Error(`its "run" must return mdast nodes, and returned ${what}.`);
    }
    walk(root, (node) => {
      if (node.position || node.data?.place) return false;
      if (node.type !== 'text') node.data = { ...node.data, place };
      return true;
    });
  }
  return nodes;
}
