import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';

/** The source that each generated page is made from, as the manual links to it. */
const generatedFrom = new Map([
  ['../tools/cli/commands', '/reference/cli'],
  ['../tools/diagnostics/rules', '/reference/rules'],
  ['../tools/migrate/read/myst/syntax', '/reference/syntax'],
]);

/** GitHub has no generated pages, so the manual links to their sources. On the site, those links lead to the pages. */
export function remarkReferenceLinks(): (tree: Root) => void {
  return (tree) =>
    visit(tree, 'link', (link) => {
      link.url = generatedFrom.get(link.url) ?? link.url;
    });
}
