import type { RootContent } from 'mdast';
import { isComment } from './build.ts';
import type { TabItem } from './nodes.ts';

/** Puts each run of tabs in a set. A label or a comment between two tabs moves into the second. */
export function groupTabs(nodes: RootContent[], defaultGroup?: string): RootContent[] {
  const result: RootContent[] = [];
  let run: TabItem[] = [];
  let between: RootContent[] = [];
  const endRun = (): void => {
    const group = run.find((tab) => tab.group)?.group ?? defaultGroup;
    if (run.length > 0) result.push({ type: 'tabSet', group, children: run });
    result.push(...between);
    [run, between] = [[], []];
  };
  for (const node of nodes) {
    if (node.type === 'tabItem') {
      if (node.startsSet || run.length === 0) endRun();
      node.children.unshift(...between.splice(0));
      run.push(node);
    } else {
      between.push(node);
      if (node.type !== 'mystTarget' && !isComment(node)) endRun();
    }
  }
  endRun();
  return result;
}
