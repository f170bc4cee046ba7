import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../io/package-root.ts';
import type { OutputFile } from '../plan.ts';

/** Each file's place in a site, and its home under tools/. The package ships these as source. */
const homes = {
  'src/components/Anchor.tsx': 'docusaurus/components/Anchor.tsx',
  'src/components/ApiField.tsx': 'docusaurus/components/ApiField.tsx',
  'src/components/ApiObject.tsx': 'docusaurus/components/ApiObject.tsx',
  'src/components/ApiSignature.tsx': 'docusaurus/components/ApiSignature.tsx',
  'src/components/api.css': 'docusaurus/components/api.css',
  'src/components/CodeExcerpt.tsx': 'docusaurus/components/CodeExcerpt.tsx',
  'src/components/Table.tsx': 'docusaurus/components/Table.tsx',
  'src/components/VersionTag.css': 'docusaurus/components/VersionTag.css',
  'src/components/VersionTag.tsx': 'docusaurus/components/VersionTag.tsx',
  'src/components/code-theme.ts': 'docusaurus/components/code-theme.ts',
  'src/components/prism-nextflow.ts': 'docusaurus/components/prism-nextflow.ts',
  'src/components/reveal-anchor.ts': 'docusaurus/components/reveal-anchor.ts',
  'src/components/select-lines.ts': 'sphinx/select-lines.ts',
  'src/css/content.css': 'docusaurus/components/content.css',
  'src/css/custom.css': 'docusaurus/components/theme.css',
  'src/hosting/build-folder.ts': 'docusaurus/hosting/build-folder.ts',
  'src/hosting/inventory.ts': 'docusaurus/hosting/inventory.ts',
  'src/hosting/manual.ts': 'docusaurus/hosting/manual.ts',
  'src/hosting/netlify.ts': 'docusaurus/hosting/netlify.ts',
  'src/hosting/old-paths.ts': 'docusaurus/hosting/old-paths.ts',
  'src/hosting/old-site.ts': 'docusaurus/hosting/old-site.ts',
  'src/hosting/old-urls.client.ts': 'docusaurus/hosting/old-urls.client.ts',
  'src/hosting/old-urls.ts': 'docusaurus/hosting/old-urls.ts',
  'src/hosting/redirects.ts': 'docusaurus/hosting/redirects.ts',
  'src/hosting/versions.ts': 'docusaurus/hosting/versions.ts',
  'src/search/as-production.cjs': 'docusaurus/search/as-production.cjs',
  'src/search/dev-index.ts': 'docusaurus/search/dev-index.ts',
  'src/search/sections.ts': 'docusaurus/search/sections.ts',
};

/** What pages use with no import, besides the version tags: by its name there, each file of components/. */
export const globalComponents = {
  table: 'Table',
  Anchor: 'Anchor',
  ApiField: 'ApiField',
  ApiObject: 'ApiObject',
  ApiSignature: 'ApiSignature',
};

function copyOf([target, home]: [string, string]): OutputFile {
  return { path: target, contents: readFileSync(path.join(packageRoot(), 'tools', home), 'utf8') };
}

export function copiedFiles(): OutputFile[] {
  return Object.entries(homes).map(copyOf);
}

/** Only for a manual in a site that has other content. */
export function guestPlugin(): OutputFile {
  return copyOf(['src/hosting/guest.ts', 'docusaurus/hosting/guest.ts']);
}
