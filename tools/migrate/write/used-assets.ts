import path from 'node:path';
import type { Generated } from './base.ts';
import { type Decision, keepOrphan } from './reconcile.ts';
import { isPage } from './references.ts';
import type { SiteFolder } from './site-folder.ts';
import { textOf } from './snapshot.ts';

const holdsPages = (folder: string): boolean => /^(docs|versioned_docs|blog|src)(\/|$)/.test(folder);
const mayUseAssets = (file: string): boolean => /\.(mdx?|[cm]?[jt]sx?|css)$/.test(file);

/** A page that was edited, moved or added may show a picture that the source has dropped, and needs it to build. */
export function keepUsedAssets(
  decisions: Map<string, Decision>,
  last: Generated,
  site: SiteFolder,
  docs: string,
): void {
  const assets = [...decisions]
    .filter(([name, { outcome }]) => outcome === 'removed' && !isPage(name))
    .map(([name]) => name);
  if (assets.length === 0) return;
  const onDisk = site
    .list('.', (folder) => holdsPages(folder) || `${folder}/`.startsWith(`${docs}/`))
    .filter(mayUseAssets);
  const users = [...new Set([...decisions.keys(), ...onDisk])].flatMap((name) => {
    const { outcome = 'kept', contents } = decisions.get(name) ?? {};
    if (outcome === 'written' || outcome === 'unchanged' || outcome === 'removed') return [];
    return { name, text: textOf(contents ?? site.readIfAble(name)) ?? '' };
  });
  for (const asset of assets) {
    const user = users.find(({ name, text }) =>
      waysToName(asset, name).some((way) => text.includes(way) || text.includes(encodeURI(way))),
    );
    if (user) decisions.set(asset, keepOrphan(site.show(asset), last.get(asset), `${user.name} uses it`));
  }
}

function waysToName(asset: string, from: string): string[] {
  if (asset.startsWith('static/')) return [asset.slice('static/'.length)];
  return [path.posix.relative(path.posix.dirname(from), asset), `@site/${asset}`];
}
