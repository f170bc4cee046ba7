import { Diagnostic } from '../../diagnostics/index.ts';
import { decodePath, hasScheme, resolvePath } from '../../sphinx/paths.ts';
import type { ProjectIndex } from '../../sphinx/project-index.ts';
import type { Settings } from '../../sphinx/settings.ts';
import type { SourceFolder } from '../read/source-folder.ts';
import type { Redirect } from './plan.ts';
import { losesOldUrl, type Route } from './routes.ts';

/** A document's name, perhaps with a fragment, or a full URL. */
type Move = { name: string; fragment: string } | { url: string };

/** The lines `old new` of rediraffe's file, in which a path with spaces is quoted. */
function readTable(source: SourceFolder, file: string): [string, unknown][] {
  try {
    const lines = source
      .readText(file)
      .split('\n')
      .filter((line) => line.trim() && !line.trim().startsWith('#'));
    return lines.map((line) => {
      const [from = '', to] = (line.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) =>
        word.replace(/^(["'])(.*)\1$/, '$2'),
      );
      return [from, to];
    });
  } catch (error) {
    if (!(error instanceof Diagnostic)) throw error;
    source.diagnostics.push(
      error.ruleId === 'file-unreadable'
        ? new Diagnostic('missing-file', error.reason, { file: source.showSettings() })
        : error,
    );
    return [];
  }
}

function readMoves(source: SourceFolder, { rediraffe, redirects, suffixes }: Settings): Map<string, Move> {
  const nameOf = (path: string): string => {
    const suffix = [...suffixes.keys(), '.rst', '.html'].find((each) => path.endsWith(each)) ?? '';
    return resolvePath('', path.slice(0, path.length - suffix.length));
  };
  const moves = new Map<string, Move>();
  for (const [from, to] of typeof rediraffe === 'string'
    ? readTable(source, rediraffe)
    : Object.entries(rediraffe)) {
    const [path = '', fragment = ''] = String(to).split(/(?=#)/);
    moves.set(nameOf(from), hasScheme(path) ? { url: String(to) } : { name: nameOf(path), fragment });
  }
  // The targets of sphinx-reredirects are URLs, relative to the old page.
  for (const [from, template] of Object.entries(redirects)) {
    const to = String(template).replace(/\$\{?source\}?/g, () => from);
    const [path = '', fragment = ''] = to.split(/(?=#)/);
    if (to)
      moves.set(
        nameOf(from),
        hasScheme(to) ? { url: to } : { name: nameOf(resolvePath(from, decodePath(path))), fragment },
      );
  }
  return moves;
}

/** The project's redirects, each followed to its end, and one for each page that had to move. */
export function buildRedirects(
  source: SourceFolder,
  settings: Settings,
  index: ProjectIndex,
  routes: Map<string, Route>,
): Redirect[] {
  const moves = readMoves(source, settings);
  const leaveOut = (reason: string): [] => {
    source.diagnostics.push(new Diagnostic('broken-redirect', reason, { file: source.showSettings() }));
    return [];
  };
  const pageAt = (name: string): Route | undefined =>
    routes.get((index.page(name) ?? index.page(resolvePath(`${name}/`, 'index')))?.name ?? '');

  function follow(from: string): string | undefined {
    let fragment = '';
    const seen = new Set([from]);
    for (let move = moves.get(from); move; move = moves.get(move.name)) {
      if ('url' in move) return /^(?:https?:)?\/\//i.test(move.url) ? move.url : undefined;
      fragment ||= move.fragment;
      // A `dirhtml` build puts each page one folder deeper, so its redirects climb one more.
      const page =
        pageAt(move.name) ??
        (moves.has(move.name)
          ? undefined
          : pageAt(resolvePath(`${from}/`, String(settings.redirects[from] ?? '/-').split('#')[0] ?? '')));
      if (page) return page.route + fragment;
      if (seen.has(move.name)) return undefined;
      seen.add(move.name);
    }
    return undefined;
  }

  const declared = [...moves.keys()].flatMap((from) => {
    if (routes.has(from)) return leaveOut(`The redirect from "${from}" would hide a page of that name.`);
    if (/[*?]|^\.\.|^$/.test(from))
      return leaveOut(`The redirect from "${from}" names no single page of the site.`);
    const to = follow(from);
    return to ? { from: `/${from}.html`, to } : leaveOut(`The redirect from "${from}" leads to no page.`);
  });
  const moved = [...routes].flatMap(([name, { route, hasMoved }]) =>
    hasMoved && !losesOldUrl(name) ? { from: `/${name}.html`, to: route } : [],
  );
  // The first release served `a.html.md` there.
  const doubled = [...routes].flatMap(([name, { route }]) =>
    route === `/${name}.html` && name.endsWith('.html') && !routes.has(name.slice(0, -5))
      ? { from: `/${name}`, to: route }
      : [],
  );
  return [...declared, ...moved, ...doubled];
}
