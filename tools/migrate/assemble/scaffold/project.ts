import manifest from '../../../../package.json' with { type: 'json' };
import type { SiteModel } from '../plan.ts';

export const testedVersions = { ...manifest.dependencies, ...manifest.devDependencies };

/** A site asks for the versions that demyst is tested with. */
const dependencies: (keyof typeof testedVersions)[] = [
  '@docusaurus/core',
  '@docusaurus/faster',
  '@docusaurus/preset-classic',
  '@docusaurus/theme-mermaid',
  '@easyops-cn/docusaurus-search-local',
  '@mdx-js/react',
  '@mermaid-js/layout-elk',
  'github-slugger',
  'katex',
  'prism-react-renderer',
  'raw-loader',
  'react',
  'react-dom',
  'rehype-katex',
  'remark-math',
];

export function packageManifest({ title }: SiteModel): string {
  const words =
    title
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const contents = {
    name: [...words.filter((word) => word !== 'docs').slice(0, 6), 'docs'].join('-'),
    private: true,
    scripts: {
      start: 'docusaurus start',
      build: 'docusaurus build',
      serve: 'docusaurus serve',
      clear: 'docusaurus clear',
      swizzle: 'docusaurus swizzle',
      'docs:version': 'docusaurus docs:version',
      docusaurus: 'docusaurus',
    },
    dependencies: Object.fromEntries(dependencies.map((name) => [name, testedVersions[name]])),
    browserslist: {
      production: ['>0.5%', 'not dead', 'not op_mini all'],
      development: ['last 3 chrome version', 'last 3 firefox version', 'last 5 safari version'],
    },
    engines: { node: '>=20' },
  };
  return `${JSON.stringify(contents, null, 2)}\n`;
}

export const gitignore = `/node_modules
/build
/.docusaurus
`;

export const netlifyConfig = `# If this folder is not the root of its repository, make it the site's base directory on Netlify.

[build]
command = "npm run build"
publish = "build"
# Exit code 0 skips the build. With no cache the two commits are the same, and the build must run.
ignore = 'test "$CACHED_COMMIT_REF" != "$COMMIT_REF" && git diff --quiet "$CACHED_COMMIT_REF" "$COMMIT_REF" -- .'

[build.environment]
NODE_VERSION = "22"
NODE_OPTIONS = "--max-old-space-size=2048"

# Headers in this file apply to every deploy, so src/hosting/netlify.ts writes the cache headers of
# hashed files, and the "X-Robots-Tag: noindex" of deploy previews and branch deploys.

# Pretty URLs would lower-case paths, and take guide.html for guide/index.html.
[build.processing.html]
pretty_urls = false
`;

export function readme({ versionTags }: SiteModel): string {
  return `# Documentation site

A [Docusaurus](https://docusaurus.io/) site. The pages are in \`docs/\`, and their order is in \`sidebars.js\`.

| Command | What it does |
|---|---|
| \`npm install\` | Installs what the site needs |
| \`npm start\` | Serves the site, and reloads it as you edit |
| \`npm run build\` | Writes the site to \`build/\`. A broken link or anchor fails it. |
| \`npm run serve\` | Serves \`build/\` |
| \`npm run docs:version 1.0\` | Freezes \`docs/\` as the default version. \`INCLUDE_NEXT=false\` then leaves \`docs/\` out of a build. |

Any page can use these without an import:

\`\`\`mdx
<${versionTags.added} version="2.0" />

<${versionTags.changed} version="2.1">
What changed.
</${versionTags.changed}>

<${versionTags.deprecated} version="3.0" />

<Anchor id="a-target-for-links" />
\`\`\`

When you move a page, add its old path to \`static/_redirects\`.
\`old-site.json\` lists what the Sphinx site served. The build keeps those URLs and \`objects.inv\` working.
`;
}
