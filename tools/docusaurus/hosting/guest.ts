import path from 'node:path';
import type { DocusaurusConfig, LoadContext, Plugin } from '@docusaurus/types';

interface Node {
  type: string;
  value?: string;
  url?: string;
  children?: Node[];
}

interface StyleSheet {
  source?: { input: { file?: string } };
  walkRules(visit: (rule: { selectors: string[]; parent?: { type: string; name?: string } }) => void): void;
}

/** Fits the manual's pages to a site with another release of Docusaurus, or with no search page. */
export function remarkGuest({ themeConfig, themes, plugins }: DocusaurusConfig): (tree: Node) => void {
  const names = [...themes, ...plugins].map((entry) => String(Array.isArray(entry) ? entry[0] : entry));
  const algolia = themeConfig.algolia as { searchPagePath?: unknown } | undefined;
  const hasSearchPage = algolia
    ? (algolia.searchPagePath ?? 'search') === 'search'
    : names.includes('@easyops-cn/docusaurus-search-local');

  function fit(node: Node): void {
    const [words, last] = node.type === 'heading' ? [node.children?.at(-2), node.children?.at(-1)] : [];
    const id = last?.type === 'mdxTextExpression' && /^\/\* #(\S+) \*\/$/.exec(last.value ?? '')?.[1];
    // Before 3.10, only this form gives a heading its id.
    if (id && words?.type === 'text') {
      words.value = `${words.value?.trimEnd()} {#${id}}`;
      node.children?.pop();
    }
    if (!node.children) return;
    node.children = node.children.flatMap((child) =>
      child.type === 'link' && child.url === '/search' && !hasSearchPage ? (child.children ?? []) : child,
    );
    node.children.forEach(fit);
  }
  return fit;
}

/** Loads the manual's scripts and styles, and keeps those styles off the site's other pages. */
export default function guest(_: LoadContext, { id }: { id: string }): Plugin {
  const scope = `:where(.plugin-id-${id})`;
  const styles = path.join(__dirname, '../css/content.css');
  const scopeStyles = {
    postcssPlugin: `scope-${id}`,
    Once(sheet: StyleSheet): void {
      if (sheet.source?.input.file !== styles) return;
      sheet.walkRules((rule) => {
        if (rule.parent?.type === 'rule' || rule.parent?.name?.endsWith('keyframes')) return;
        // The class is on <html>, like the attributes of the theme.
        const scoped = (selector: string): string =>
          /^(\[data-(theme|has-hydrated)|:root)/.test(selector) ? scope + selector : `${scope} ${selector}`;
        rule.selectors = rule.selectors.map(scoped);
      });
    },
  };
  return {
    name: 'sphinx-manual',
    getClientModules: () => [path.join(__dirname, '../client.js')],
    configurePostCss: (options) => ({ ...options, plugins: [scopeStyles, ...options.plugins] }),
  };
}
