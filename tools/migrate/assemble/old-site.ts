import { Diagnostic } from '../../diagnostics/index.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';
import type { Settings } from '../../sphinx/settings.ts';
import type { SourceFolder } from '../read/source-folder.ts';
import { listObjects } from './objects.ts';
import type { OldSiteModel } from './plan.ts';
import type { SiteAssets } from './site-assets.ts';

const remedies: Record<keyof Settings['themeExtras'], string> = {
  html_css_files:
    "Its selectors are for Sphinx's theme. Move the rules that you need into the site's custom.css.",
  html_js_files:
    'List those that you need under "scripts" in the Docusaurus config. They are served under /_static/.',
  html_additional_pages: 'Write each in src/pages/, or redirect its old URL.',
};

/** Gathers what the Sphinx site served besides its pages, and reports what cannot be carried over. */
export function describeOldSite(
  {
    files,
    settings,
    assets,
    index,
  }: { files: SourceFolder; settings: Settings; assets: SiteAssets; index: ProjectIndex },
  prefixes: string[],
): OldSiteModel {
  for (const path of settings.staticPaths) assets.copyStatic(path, settings.copyExcludes);
  for (const [name, remedy] of Object.entries(remedies)) {
    const values = settings.themeExtras[name as keyof typeof remedies];
    if (values.length === 0) continue;
    const reason = `The site does not use ${name}: ${values.join(', ')}.`;
    files.diagnostics.push(new Diagnostic('setting-dropped', reason, { file: files.showSettings(), remedy }));
  }
  return {
    version: settings.version ?? '',
    prefixes,
    pageSuffix: settings.pageSuffix,
    files: Object.fromEntries(assets.oldPaths),
    objects: listObjects(index),
    rules: assets.rules.map((rule) => withoutPrefix(rule, prefixes)),
  };
}

/** The old prefixes now lead to the root, so a rule that leads from the root into one would go round for ever. */
function withoutPrefix(rule: string, prefixes: string[]): string {
  const [from = '', to = '', ...rest] = rule.trim().split(/\s+/);
  const prefix = prefixes.find((each) => each !== '/' && `${to}/`.startsWith(each));
  if (!prefix || from.startsWith('#')) return rule;
  const target = `/${to.slice(prefix.length)}`;
  const bare = (url: string): string => url.replace(/\*|:splat/, '').replace(/(\/index)?\.html$|\/$/, '');
  return bare(from) === bare(target) ? `# Now a loop: ${rule}` : [from, target, ...rest].join(' ');
}
