import { findFrontMatter } from '../../io/front-matter.ts';
import { type Layout, layoutOf, siteFiles } from '../assemble/layout.ts';
import type { MigrationPlan } from '../assemble/plan.ts';
import { docIdOf } from '../assemble/routes.ts';
import { redirectRule } from '../assemble/scaffold/redirects.ts';
import { type Choices, choicesName, printChoices, readChoices } from './choices.ts';
import type { Conversion, Delivery, EditFile } from './delivery.ts';
import type { HostSite } from './host/index.ts';
import { listPathOf, relistObjects } from './listed-objects.ts';
import type { Trail } from './moves.ts';
import { SiteFolder } from './site-folder.ts';
import { textOf } from './snapshot.ts';
import type { FileOptions, PageChoice, WriteResult } from './types.ts';
import { assertCanAddVersion, listVersion, versionsName } from './versions.ts';
import { writeFiles } from './write-files.ts';

export type { FileChange, WriteResult } from './types.ts';

export interface WriteOptions extends FileOptions, PageChoice {
  /** Writes the docs as a manual under this route, in a site that has other content. */
  route?: string | undefined;
  /** That site, if its config is to be edited. */
  host?: HostSite | undefined;
  /** The flags to remember for later runs. */
  choices?: Choices[string] | undefined;
  /** With `onlyPages`, their entries for objects.inv are renewed too. */
  relistsObjects?: boolean | undefined;
  /** Merges only what has changed since this plan, and leaves the merge base as it is. */
  since?: MigrationPlan | undefined;
}

/**
 * Writes a migration into a new site, or merges it into one that an earlier run wrote.
 * Throws a `Diagnostic` when the run cannot go on, such as on a full disk; no edit is lost.
 */
export function writeMigration(plan: MigrationPlan, options: WriteOptions): WriteResult {
  const { docsVersion, host, choices, since } = options;
  const site = new SiteFolder(options.out);
  if (docsVersion !== undefined) assertCanAddVersion(site, docsVersion);
  const layout = layoutOf(options);
  const pageOf = (id: string): string => `${layout.folder}/${id}.mdx`;
  const unreadable = plan.unreadable.map((id) => `${layout.folder}/${id}`);
  // Without its root page, a manual's title and sidebar cannot be told.
  const hasLostRoot = plan.unreadable.includes('index') && site.readIfAble(pageOf('index')).length > 0;
  const onlyPages =
    options.onlyPages?.map(docIdOf) ?? (hasLostRoot ? plan.site.pages.map(({ id }) => id) : undefined);

  const delivery: Delivery = {
    ...conversionOf(plan, layout, site),
    version: layout.version,
    folder: layout.folder,
    since: since && conversionOf(since, layout, site),
    onlyPages: onlyPages?.map(pageOf),
    isUnreadable: (page) => unreadable.some((name) => page === `${name}.mdx` || page.startsWith(`${name}/`)),
    declaredRenames: declaredRenames(plan, pageOf),
    amend(edit, changes) {
      redirectRenames(edit, plan, layout, changes);
      if (onlyPages && options.relistsObjects)
        edit(listPathOf(layout), (text) => relistObjects(text, plan, onlyPages));
      if (since || onlyPages) return;
      if (choices) edit(choicesName, () => printChoices({ ...readChoices(site), [layout.version]: choices }));
      // Last, so that Docusaurus never sees a version or a manual whose files are not there yet.
      if (docsVersion !== undefined) edit(versionsName, (text) => listVersion(text, docsVersion, site));
      host?.adopt(edit, plan, layout);
    },
  };
  const result = writeFiles(delivery, options);
  return { ...result, diagnostics: [...result.diagnostics, ...(host?.diagnostics ?? [])] };
}

function conversionOf(plan: MigrationPlan, layout: Layout, site: SiteFolder): Conversion {
  const { docs, others } = siteFiles(plan, layout);
  const inDocs = (path: string): string => path.slice(layout.folder.length + 1);
  // Docusaurus takes a doc's id from its folder, and from its front matter or else its name.
  const idAt = (place: string): string => {
    const frontMatter = findFrontMatter(textOf(site.readIfAble(place)) ?? '')?.yaml ?? '';
    const id = /^id:\s*(['"]?)(.+?)\1\s*$/m.exec(frontMatter)?.[2];
    return inDocs(place).replace(/([^/]*)\.mdx?$/, (_, name) => id ?? name);
  };
  return {
    docs,
    others: (moved) =>
      others(new Map([...moved].map(([name, place]) => [inDocs(name).replace(/\.mdx$/, ''), idAt(place)]))),
  };
}

function declaredRenames({ site }: MigrationPlan, pageOf: (id: string) => string): Map<string, string> {
  const ids = new Map(site.pages.map(({ id, route }) => [route, id]));
  return new Map(
    site.redirects.flatMap(({ from, to }) => {
      const id = ids.get(to);
      return id === undefined ? [] : [[pageOf(docIdOf(from.slice(1, -'.html'.length))), pageOf(id)]];
    }),
  );
}

/** The source knows nothing of these rules, so they go into the site as its owner's would, and stay. */
function redirectRenames(
  edit: EditFile,
  { site }: MigrationPlan,
  layout: Layout,
  { renamed, added }: { renamed: Trail[]; added: string[] },
): void {
  if (renamed.length + added.length === 0) return;
  const idOf = (page: string): string => page.slice(layout.folder.length + 1, -'.mdx'.length);
  const routes = new Map(site.pages.map(({ id, route }) => [id, route]));
  const ruleFor = (page: string, to: string): string =>
    redirectRule({ from: `${layout.rulesRoot}/${idOf(page)}.html`, to: layout.rulesRoot + to });
  const sourceOf = (rule: string): string | undefined => rule.trim().split(/\s+/)[0];
  const declared = new Set([...site.redirects.map(redirectRule), ...site.old.rules].map(sourceOf));
  // A rule from a page that is back would hide it on some hosts.
  const stale = new Set(
    added.map((page) => sourceOf(ruleFor(page, ''))).filter((from) => !declared.has(from)),
  );

  edit(layout.rulesFile, (text) => {
    const lines = text.split('\n').filter((line) => !stale.has(sourceOf(line)));
    const known = new Set(lines.map(sourceOf));
    const rules = renamed
      .map(({ oldName, name }) => ruleFor(oldName, routes.get(idOf(name)) ?? '/'))
      .filter((rule) => !known.has(sourceOf(rule)));
    // Before any pattern, which would match first.
    const at = lines.findIndex((line) => /^\S*\*/.test(line));
    if (rules.length > 0 && lines.at(-1) !== '') lines.push('');
    return lines.toSpliced(at === -1 ? lines.length - 1 : at, 0, ...rules).join('\n');
  });
}
