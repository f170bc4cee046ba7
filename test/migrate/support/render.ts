import { createRequire } from 'node:module';
import * as provider from '@mdx-js/react';
import { transformSync } from 'esbuild';
import { createElement } from 'react';
import * as runtime from 'react/jsx-runtime';
import { renderToStaticMarkup } from 'react-dom/server';
import remarkMath from 'remark-math';

// Docusaurus's own compiler, so that these tests meet each of its plugins without a site build.
const { compileToJSX } = createRequire(import.meta.url)('@docusaurus/mdx-loader/lib/utils.js');
const ignore = () => undefined;
const options = {
  admonitions: true,
  siteDir: import.meta.dirname,
  staticDirs: [],
  remarkPlugins: [remarkMath],
  markdownConfig: {
    format: 'mdx',
    mermaid: false,
    emoji: false,
    mdx1Compat: {},
    anchors: {},
    hooks: { onBrokenMarkdownLinks: ignore, onBrokenMarkdownImages: ignore },
  },
};

const box =
  (className: string, label: string) =>
  ({ children, ...props }) =>
    createElement('div', { className }, props[label], ' ', children);

const components = {
  admonition: ({ type, title = type.replace(/./, (first) => first.toUpperCase()), children }) =>
    createElement('div', { className: 'admonition' }, title, ' ', children),
  mdxAdmonitionTitle: 'b',
  AddedInVersion: box('added', 'version'),
  ChangedInVersion: box('changed', 'version'),
  DeprecatedInVersion: box('deprecated', 'version'),
  Anchor: ({ id }) => createElement('span', { id }),
  Details: 'details',
  ApiObject: box('object', ''),
  ApiSignature: box('signature', ''),
  ApiField: box('field', 'name'),
};

const modules = {
  '@mdx-js/react': provider,
  'react/jsx-runtime': runtime,
  '@theme/CodeBlock': box('code', ''),
  '@theme/Tabs': box('tabs', ''),
  '@theme/TabItem': box('tab', 'label'),
};

/** The HTML of a page, with plain boxes for the theme's components. Throws where a build would fail. */
export async function renderMdx(mdx: string) {
  const { content } = await compileToJSX({
    filePath: `${import.meta.dirname}/page.mdx`,
    fileContent: mdx,
    frontMatter: {},
    options,
    compilerName: 'server',
  });
  const module = { exports: { default: () => null } };
  const { code } = transformSync(content, { format: 'cjs' });
  new Function('module', 'require', code)(
    module,
    (name: string) => modules[name] ?? { __esModule: true, default: name },
  );
  return renderToStaticMarkup(
    createElement(provider.MDXProvider, { components }, createElement(module.exports.default)),
  );
}
