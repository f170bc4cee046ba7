import { katexMacros } from '../../../sphinx/math-macros.ts';
import type { OutputFile, SiteModel } from '../plan.ts';
import { navbarBrand } from './brand.ts';
import { futureFlags } from './future.ts';
import { literal } from './javascript.ts';
import { localeOf, searchLanguages } from './locale.ts';

/** Docusaurus puts the copyright line into the page as HTML. */
function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function addressSettings({ url, baseUrl, old }: SiteModel): string {
  const address = url
    ? `url: ${literal(url)},`
    : `// Set this to the site's public address. Netlify gives it as URL.
  url: process.env.URL || 'https://example.com',`;
  const hint = old.prefixes.some((prefix) => prefix !== '/')
    ? "\n  // The old site's paths are in old-site.json. The build answers those that lie under this one."
    : '';
  return `${address}${hint}\n  baseUrl: ${literal(baseUrl)},`;
}

/** The docs plugin's option, on lines of its own. */
export function editUrlSetting({ editLink }: SiteModel, indent: number): string {
  if (!editLink) return '';
  const { before, after, isGuess } = editLink;
  const value = after
    ? `({versionDocsDirPath, docPath}) => ${literal(before)} + encodeURI(\`\${versionDocsDirPath}/\${docPath}\`) + ${literal(after)}`
    : literal(before);
  const hint = isGuess ? ["// Check that this ends with the site's folder in its repository."] : [];
  return [...hint, `editUrl: ${value},`].map((line) => `\n${' '.repeat(indent)}${line}`).join('');
}

/** A setting on a line of its own, or nothing. */
function optional(indent: number, name: string, value: unknown): string {
  const margin = ' '.repeat(indent);
  return value ? `\n${margin}${name}: ${literal(value, margin)},` : '';
}

/** By default, Docusaurus makes no page of a file or folder whose name starts with an underscore. */
export function hasUnderscorePages({ pages }: SiteModel): boolean {
  return pages.some(({ id }) => /(^|\/)_/.test(id));
}

export function docusaurusConfig(site: SiteModel, grammars: string[], statics: OutputFile[]): string {
  const title = site.title.trim() || 'Documentation';
  const locale = localeOf(site.language);
  const favicon = site.favicon
    ? `favicon: ${literal(site.favicon)},`
    : `// Keeps browsers from asking for an icon. Replace it with \`favicon\` when the site has one.
  headTags: [{tagName: 'link', attributes: {rel: 'icon', href: 'data:,'}}],`;
  const brand = navbarBrand(title, site.logo, statics);
  const footer = site.copyright && { copyright: `© ${escapeHtml(site.copyright)}` };
  const ownMacros = katexMacros(site.mathMacros);
  const macros = ownMacros
    ? `{...versions.mathMacros, ...${literal(ownMacros, ' '.repeat(10))}}`
    : 'versions.mathMacros';
  const exclude = hasUnderscorePages(site) && [];

  return `import 'katex/contrib/mhchem';
import rehypeKatex from 'rehype-katex';
import remarkMath from 'remark-math';
import {codeTheme} from './src/components/code-theme.ts';
import {readVersions} from './src/hosting/versions.ts';

const versions = readVersions(__dirname);

/** @type {import('@docusaurus/types').Config} */
const config = {
  title: ${literal(title)},
  ${favicon}
  ${addressSettings(site)}
  i18n: {defaultLocale: '${locale}', locales: ['${locale}']},
  future: ${literal(futureFlags, '  ')},

  onBrokenLinks: 'throw',
  onBrokenAnchors: 'throw',
  markdown: {
    mermaid: true,
    emoji: false,
    hooks: {onBrokenMarkdownLinks: 'throw'},
  },

  presets: [
    [
      'classic',
      {
        docs: {
          routeBasePath: '/',
          sidebarPath: './sidebars.js',${editUrlSetting(site, 10)}
          numberPrefixParser: false,${optional(10, 'exclude', exclude)}
          ...versions.docsOptions,
          remarkPlugins: [remarkMath],
          // KaTeX's strict mode would warn of much that MathJax accepts.
          rehypePlugins: [[rehypeKatex, {strict: false, macros: ${macros}}]],
        },
        blog: false,
        // An imported SVG is a URL, like any other picture.
        svgr: false,
        theme: {
          customCss: [require.resolve('katex/dist/katex.min.css'), './src/css/content.css', './src/css/custom.css'],
        },
      },
    ],
  ],
  plugins: ['./src/hosting/old-urls.ts', './src/hosting/netlify.ts', './src/search/dev-index.ts'],
  clientModules: ['./src/components/reveal-anchor.ts'],
  themes: [
    '@docusaurus/theme-mermaid',
    [
      '@easyops-cn/docusaurus-search-local',
      {
        docsRouteBasePath: '/',
        language: ['${searchLanguages(locale).join("', '")}'],
        // Words such as "when" and "from" are often keywords.
        removeDefaultStopWordFilter: ['en'],
        indexBlog: false,
        hashed: true,
        // It looks for every page in a folder of its own, and fails on one that is not.
        ignoreFiles: [/\\.html?$/],
      },
    ],
  ],

  themeConfig: {
    colorMode: {respectPrefersColorScheme: true},
    navbar: {${optional(6, 'title', brand.title)}${optional(6, 'logo', brand.logo)}
      items: [...versions.navbarItems],
    },${optional(4, 'footer', footer)}
    mermaid: {theme: {light: 'neutral', dark: 'dark'}},
    prism: {
      theme: codeTheme,
      additionalLanguages: [
${grammars.map((name) => `        ${literal(name)},\n`).join('')}        ...versions.grammars,
      ],
    },
  },
};

export default config;
`;
}
