import path from 'node:path';
import { findRepositoryRoot, isInside, realPathOf, toPosix } from '../../io/paths.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import type { ConfValues } from '../../sphinx/settings.ts';

/** The address of "Edit this page" is `before`, then a file's path from the site's folder, then `after`. */
export interface EditLink {
  before: string;
  after: string;
  /** The site is not in the manual's repository, so its folder there is not known. */
  isGuess: boolean;
}

/** Around a file's path in the repository. `directory` is the manual's folder there, if the theme states it. */
interface Template {
  before: string;
  after: string;
  directory: string | undefined;
}

const hosts = { github: 'github.com', gitlab: 'gitlab.com', bitbucket: 'bitbucket.org' };
const trimmed = (text: string): string => text.replace(/^\.?\/+|\/+$/g, '');

/** Only the texts and flags of a table. Read the Docs writes a missing value as "None". */
function textsOf(value: unknown): Record<string, string | undefined> {
  const entries = Object.entries(isDictionary(value) ? value : {});
  return Object.fromEntries(
    entries.flatMap(([key, item]) =>
      item === true || (typeof item === 'string' && item && item !== 'None') ? [[key, String(item)]] : [],
    ),
  );
}

function inRepository(url: string, branch: string, directory = '', kind = url): Template {
  const repository = url.replace(/(\.git)?\/*$/, '');
  if (kind.includes('bitbucket'))
    return { before: `${repository}/src/${branch}/`, after: '?mode=edit', directory };
  return {
    before: `${repository}/${kind.includes('gitlab') ? '-/' : ''}edit/${branch}/`,
    after: '',
    directory,
  };
}

/** Each theme has its own settings for the link. */
function templateOf(conf: ConfValues): Template | undefined {
  const [theme, context] = [textsOf(conf.html_theme_options), textsOf(conf.html_context)];
  // Furo and PyData
  const [before, after] = (theme.source_edit_link ?? context.edit_page_url_template ?? '').split(
    /\{filename\}|\{\{\s*file_name\s*\}\}/,
  );
  if (before && after !== undefined) {
    const fill = (text: string): string =>
      text.replace(/\{\{\s*(\w+)\s*\}\}/g, (_, name) =>
        name === 'doc_path' ? `${trimmed(context.doc_path ?? '')}/` : (context[name] ?? ''),
      );
    return { before: fill(before), after: fill(after), directory: undefined };
  }
  if (theme.source_repository && theme.source_branch)
    return inRepository(theme.source_repository, theme.source_branch, theme.source_directory);
  // Book
  if (theme.use_edit_page_button && theme.repository_url)
    return inRepository(theme.repository_url, theme.repository_branch ?? 'main', theme.path_to_docs);
  // Material and Immaterial
  if (theme.repo_url && theme.edit_uri)
    return {
      before: `${trimmed(theme.repo_url)}/${trimmed(theme.edit_uri)}/`,
      after: '',
      directory: undefined,
    };
  // Shibuya
  const shibuyaHost = hosts[context.source_type as keyof typeof hosts];
  if (shibuyaHost && context.source_user && context.source_repo) {
    const url = `https://${shibuyaHost}/${context.source_user}/${context.source_repo}`;
    return inRepository(url, context.source_version ?? 'main', context.source_docs_path ?? 'docs');
  }
  // Read the Docs and PyData
  for (const [kind, host] of Object.entries(hosts)) {
    const [user, repo, branch] = ['user', 'repo', 'version'].map((key) => context[`${kind}_${key}`]);
    if (!user || !repo || !(context[`display_${kind}`] || theme.use_edit_page_button)) continue;
    const stated = theme.use_edit_page_button && context[`${kind}_url`];
    const origin = stated || `https://${context[`${kind}_host`] ?? host}`;
    const directory = context.conf_py_path ?? context.doc_path;
    return inRepository(`${trimmed(origin)}/${user}/${repo}`, branch ?? 'main', directory, kind);
  }
  return undefined;
}

/** The theme's link, made to lead to the pages of the site in `out` instead of those of the manual in `source`. */
export function editLinkOf(conf: ConfValues, source: string, out = 'site'): EditLink | undefined {
  const template = templateOf(conf);
  if (!template || !/^https?:\/\//.test(template.before)) return undefined;
  const [manual, site] = [realPathOf(source), realPathOf(out)];
  const above = (directory: string): string | undefined =>
    directory && toPosix(manual).endsWith(`/${directory}`)
      ? manual.slice(0, -directory.length - 1)
      : undefined;
  const top = findRepositoryRoot(manual) ?? above(trimmed(template.directory ?? ''));
  // A whole link ends with the manual's folder.
  const folder = top ? toPosix(path.relative(top, manual)) : path.basename(manual);
  const holdsFolder = template.directory === undefined && template.before.endsWith(`/${folder}/`);
  const before = holdsFolder ? template.before.slice(0, -folder.length - 1) : template.before;

  const isGuess = !top || !isInside(top, site);
  const siteTop = isGuess ? (findRepositoryRoot(site) ?? path.dirname(site)) : top;
  const sitePath = toPosix(path.relative(siteTop, site));
  return { before: before + (sitePath && `${encodeURI(sitePath)}/`), after: template.after, isGuess };
}
