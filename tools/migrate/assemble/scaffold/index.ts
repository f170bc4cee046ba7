import { katexMacros } from '../../../sphinx/math-macros.ts';
import type { OutputFile, SiteModel } from '../plan.ts';
import { docusaurusConfig, hasUnderscorePages } from './config.ts';
import { copiedFiles } from './copied-files.ts';
import { resolveLanguages } from './languages.ts';
import { oldSiteFile } from './old-site.ts';
import { gitignore, netlifyConfig, packageManifest, readme } from './project.ts';
import { encodeRedirect, homePage, redirectsFile } from './redirects.ts';
import { sidebarsFile, versionedSidebarsFile } from './sidebars.ts';
import { mdxComponents, prismLanguages } from './theme.ts';

/** Every file of a migrated site but its pages and their assets, relative to the site's folder. */
export function scaffoldSite(site: SiteModel, statics: OutputFile[]): OutputFile[] {
  const { grammars, aliases } = resolveLanguages(site.languages);
  const generated = {
    'package.json': packageManifest(site),
    'docusaurus.config.js': docusaurusConfig(site, grammars, statics),
    'sidebars.js': sidebarsFile(site.sidebar),
    'netlify.toml': netlifyConfig,
    '.gitignore': gitignore,
    'README.md': readme(site),
    'static/_redirects': redirectsFile(site),
    'static/.nojekyll': '',
    'static/CNAME': site.domain && `${site.domain}\n`,
    'old-site.json': oldSiteFile(site),
    'src/pages/index.js': homePage(site),
    'src/theme/MDXComponents.js': mdxComponents(site.versionTags),
    'src/theme/prism-include-languages.js': prismLanguages(aliases),
  };
  const fromSource = new Set(statics.map(({ path }) => `static/${path}`));
  return [
    ...Object.entries(generated).flatMap(([path, contents]) =>
      contents === undefined || fromSource.has(path) ? [] : { path, contents },
    ),
    ...copiedFiles(),
  ];
}

/** The files that an old release adds to a site, besides its pages. The site's versions.ts reads the second. */
export function scaffoldVersion(site: SiteModel, version: string): OutputFile[] {
  const release = {
    format: 1,
    grammars: resolveLanguages(site.languages).grammars,
    mathMacros: katexMacros(site.mathMacros) ?? {},
    hasUnderscorePages: hasUnderscorePages(site),
    redirects: site.redirects.map(encodeRedirect),
  };
  return [
    {
      path: `versioned_sidebars/version-${version}-sidebars.json`,
      contents: versionedSidebarsFile(site.sidebar),
    },
    { path: `versioned_sphinx/version-${version}.json`, contents: `${JSON.stringify(release, null, 2)}\n` },
    { path: `versioned_sphinx/version-${version}.old-site.json`, contents: oldSiteFile(site) },
  ];
}
