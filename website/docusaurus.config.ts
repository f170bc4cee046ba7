import path from 'node:path';
import type * as Docs from '@docusaurus/plugin-content-docs';
import type * as Preset from '@docusaurus/preset-classic';
import type { Config } from '@docusaurus/types';
import rehypeKatex from 'rehype-katex';
import remarkMath from 'remark-math';
import { codeTheme } from '../tools/docusaurus/components/code-theme.ts';
import { schedulerPath } from '../tools/docusaurus/hosting/netlify.ts';
import { readVersions } from '../tools/docusaurus/hosting/versions.ts';
import { futureFlags } from '../tools/migrate/assemble/scaffold/future.ts';
import { remarkMystSource } from './plugins/remark-myst-source.ts';
import { remarkReferenceLinks } from './plugins/remark-reference-links.ts';

const versions = readVersions(__dirname);
const components = '../tools/docusaurus/components';

const config: Config = {
  title: 'demyst',
  tagline: 'Migrate a Sphinx and MyST manual to Docusaurus with nothing lost, and prove it.',
  favicon: 'img/logo.svg',
  // Netlify gives the site's address as URL.
  url: process.env.URL || 'http://localhost:3000',
  baseUrl: '/',
  staticDirectories: ['static', 'generated/example/static'],
  future: futureFlags,

  onBrokenLinks: 'throw',
  onBrokenAnchors: 'throw',
  markdown: { mermaid: true, emoji: false, hooks: { onBrokenMarkdownLinks: 'throw' } },

  presets: [
    [
      'classic',
      {
        docs: {
          path: '../docs',
          sidebarPath: './sidebars.ts',
          beforeDefaultRemarkPlugins: [remarkReferenceLinks],
          ...versions.docsOptions,
        },
        blog: false,
        svgr: false,
        theme: {
          customCss: [
            require.resolve('katex/dist/katex.min.css'),
            `${components}/content.css`,
            `${components}/theme.css`,
            './src/css/custom.css',
          ],
        },
      } satisfies Preset.Options,
    ],
  ],

  plugins: [
    [
      '../tools/docusaurus/index.ts',
      {
        schedulerUrl: process.env.SCHEDULER_URL ? schedulerPath : undefined,
        references: [
          {
            title: 'Playground directives and options',
            input: 'generated/schemas/playground.json',
            out: 'generated/reference/playground',
            position: 4,
          },
          {
            title: 'Scheduler API',
            input: 'generated/schemas/scheduler.json',
            out: 'generated/reference/scheduler',
            position: 5,
          },
        ],
      },
    ],
    [
      'content-docs',
      { id: 'reference', path: 'generated/reference', routeBasePath: 'reference' } satisfies Docs.Options,
    ],
    [
      'content-docs',
      {
        id: 'example',
        path: 'generated/example/docs',
        routeBasePath: 'example',
        sidebarPath: 'generated/example/sidebars.js',
        numberPrefixParser: false,
        remarkPlugins: [
          remarkMath,
          [
            remarkMystSource,
            {
              pages: path.join(__dirname, 'generated/example/docs'),
              sources: path.join(__dirname, 'examples/myst'),
            },
          ],
        ],
        rehypePlugins: [rehypeKatex],
      } satisfies Docs.Options,
    ],
    '../tools/docusaurus/hosting/netlify.ts',
    './plugins/scheduler-proxy.ts',
    '../tools/docusaurus/search/dev-index.ts',
  ],
  clientModules: [`${components}/reveal-anchor.ts`],
  themes: [
    '@docusaurus/theme-mermaid',
    [
      '@easyops-cn/docusaurus-search-local',
      {
        docsRouteBasePath: ['docs', 'reference', 'example'],
        docsDir: ['../docs', 'generated/reference', 'generated/example/docs'],
        ignoreCssSelectors: ['.myst-source'],
        removeDefaultStopWordFilter: ['en'],
        indexBlog: false,
        hashed: true,
      },
    ],
  ],

  themeConfig: {
    colorMode: { respectPrefersColorScheme: true },
    navbar: {
      title: 'demyst',
      logo: { src: 'img/logo.svg', alt: '', width: 28, height: 28 },
      items: [
        { type: 'docSidebar', sidebarId: 'manual', label: 'Manual' },
        { type: 'docSidebar', docsPluginId: 'reference', sidebarId: 'defaultSidebar', label: 'Reference' },
        { to: '/example/', label: 'Example' },
        { to: '/converter', label: 'Converter' },
        { to: '/playground', label: 'Playground' },
        ...versions.navbarItems,
      ],
    },
    footer: { copyright: 'demyst is free software, under the Apache License 2.0.' },
    mermaid: { theme: { light: 'neutral', dark: 'dark' } },
    prism: { theme: codeTheme, additionalLanguages: ['bash', 'diff', 'groovy', 'shell-session', 'toml'] },
  } satisfies Preset.ThemeConfig,
};

export default config;
