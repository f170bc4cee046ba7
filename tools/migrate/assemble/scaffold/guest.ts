// A manual in a site that demyst did not write. All that it needs is one preset, in a folder of its own.
import { findFrontMatter } from '../../../io/front-matter.ts';
import { katexMacros } from '../../../sphinx/math-macros.ts';
import type { MigrationPlan, OutputFile, SiteModel } from '../plan.ts';
import { editUrlSetting, hasUnderscorePages } from './config.ts';
import { copiedFiles, guestPlugin } from './copied-files.ts';
import { literal } from './javascript.ts';
import { resolveLanguages } from './languages.ts';
import { oldSiteFile } from './old-site.ts';
import { redirectsFile } from './redirects.ts';
import { sidebarsFile } from './sidebars.ts';
import { componentTable } from './theme.ts';

interface Guest {
  /** Of its docs plugin, and the name of its folder of pages. */
  id: string;
  route: string;
  /** The folder of its preset. */
  home: string;
}

/** What the pages use, of that which a site may lack. */
export function needsOf({ docs, site }: MigrationPlan): {
  math: boolean;
  mermaid: boolean;
  rawLoader: boolean;
} {
  const pages = docs.flatMap(({ contents }) => (typeof contents === 'string' ? contents : []));
  // Outside code, the printer escapes every dollar that starts no formula.
  const withoutCode = (page: string): string =>
    page.slice(findFrontMatter(page)?.end).replace(/(`+).*?\1/gs, '');
  return {
    math: site.languages.includes('math') || pages.some((page) => /(?<!\\)\$/.test(withoutCode(page))),
    mermaid: site.languages.includes('mermaid'),
    rawLoader: pages.some((page) => page.includes('!!raw-loader!')),
  };
}

/** The site's own src/components is left to its owner. */
export function guestPage(file: OutputFile, home: string): OutputFile {
  if (typeof file.contents !== 'string') return file;
  const contents = file.contents.replace(
    /^import (\w+) from '@site\/src\/components\/\1';$/gm,
    (line, name) =>
      copiedFiles().some(({ path }) => path === `src/components/${name}.tsx`)
        ? line.replace('src', home)
        : line,
  );
  return { ...file, contents };
}

export function scaffoldGuest(plan: MigrationPlan, guest: Guest): OutputFile[] {
  const { id, route, home } = guest;
  const { site, statics } = plan;
  const { math } = needsOf(plan);
  const generated = {
    'preset.js': preset(site, guest, math),
    'client.js': client(site, math),
    'DocItem.js': docItem(site),
    'old-site.json': oldSiteFile(site),
    _redirects: redirectsFile(site),
  };
  const copied = [...copiedFiles(), guestPlugin()]
    .filter(({ path }) => !/^src\/search\/|custom\.css|netlify\.ts|code-theme\.ts/.test(path))
    // The site's tsconfig.json may not allow the suffix.
    .map(({ path, contents }) => ({
      path: home + path.slice('src'.length),
      contents: String(contents).replace(/(?<=from '\.[^']*)\.tsx?(?=')/g, ''),
    }));
  return [
    { path: `sidebars.${id}.js`, contents: sidebarsFile(site.sidebar) },
    ...Object.entries(generated).map(([name, contents]) => ({ path: `${home}/${name}`, contents })),
    ...copied,
    // Pages name their downloads from the site's root. The rest stood at the manual's.
    ...statics.map(({ path, contents }) => ({
      path: `static${path.startsWith('_downloads/') ? '' : route.replace(/\/$/, '')}/${path}`,
      contents,
    })),
  ];
}

function preset(site: SiteModel, { id, route, home }: Guest, hasMath: boolean): string {
  const options = literal({ strict: false, macros: katexMacros(site.mathMacros) }, ' '.repeat(10));
  const mathImports =
    "import 'katex/contrib/mhchem';\nimport rehypeKatex from 'rehype-katex';\nimport remarkMath from 'remark-math';\n";
  const mathPlugins = `
          remarkPlugins: [remarkMath],
          rehypePlugins: [[rehypeKatex, ${options}]],`;
  return `${hasMath ? mathImports : ''}import {remarkGuest} from './hosting/guest';

const id = ${literal(id)};
const route = ${literal(route)};

/** Serves the manual that was migrated from Sphinx, and keeps its old URLs. */
export default function preset(context) {
  return {
    plugins: [
      [
        '@docusaurus/plugin-content-docs',
        {
          id: ${literal(id)},
          path: ${literal(id)},
          routeBasePath: ${literal(route)},
          sidebarPath: './sidebars.${id}.js',${editUrlSetting(site, 10)}
          numberPrefixParser: false,${hasUnderscorePages(site) ? '\n          exclude: [],' : ''}
          docItemComponent: '@site/${home}/DocItem.js',
          beforeDefaultRemarkPlugins: [[remarkGuest, context.siteConfig]],${hasMath ? mathPlugins : ''}
        },
      ],
      [require.resolve('./hosting/guest.ts'), {id}],
      [
        require.resolve('./hosting/old-urls.ts'),
        {id, route, oldSite: '${home}/old-site.json', redirects: '${home}/_redirects'},
      ],
    ],
  };
}
`;
}

function client({ languages }: SiteModel, hasMath: boolean): string {
  const { grammars, aliases } = resolveLanguages(languages);
  return `${hasMath ? "import 'katex/dist/katex.min.css';\n" : ''}import {Prism} from 'prism-react-renderer';
import {addNextflow} from './components/prism-nextflow';
import './components/reveal-anchor';
import './css/content.css';

// The languages of the manual's code. Prism's grammars add themselves to a global.
const outer = globalThis.Prism;
globalThis.Prism = Prism;
${grammars.map((name) => `require('prismjs/components/prism-${name}');\n`).join('')}globalThis.Prism = outer;
addNextflow(Prism);

// Names on code fences that Prism knows by another.
const aliases = ${literal(aliases)};
for (const [alias, language] of Object.entries(aliases)) {
  Prism.languages[alias] ??= Prism.languages[language];
}
`;
}

function docItem({ versionTags }: SiteModel): string {
  const { imports, entries } = componentTable(versionTags, './components');
  return `import {MDXProvider} from '@mdx-js/react';
import DocItem from '@theme/DocItem';
${imports}

// The manual's pages can use these without importing them. The site's other pages are not affected.
const components = {
${entries}
};

export default function ManualPage(props) {
  return (
    <MDXProvider components={components}>
      <DocItem {...props} />
    </MDXProvider>
  );
}
`;
}
