import { existsSync } from 'node:fs';
import path from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import type { BuildFolder } from './build-folder.ts';
import { bare, type Doc, type Manual, searchRoute } from './manual.ts';
import { objectsOf } from './old-site.ts';
import { encodePath, type Redirect } from './redirects.ts';

/** The paths that Sphinx's builders give a page: those of `html`, of `dirhtml` and of `html_file_suffix`. */
function spellingsOf(name: string, suffix: string): string[] {
  const folder = bare(`${name}.html`);
  return Array.from(new Set([`${name}.html`, name + suffix, `${folder}/`, folder])).filter(Boolean);
}

/**
 * Where each old path of a manual leads: those of its pages, and of its redirects. A page is copied to the
 * other spellings of its own route, since a copy, unlike a redirect, keeps the fragment without scripts.
 */
export function answerPages(
  manual: Manual,
  pages: Map<string, Doc>,
  declared: Redirect[],
  build: BuildFolder,
): Redirect[] {
  const { root, docs, old } = manual;
  const answers = new Map<string, string>();
  const answer = (names: string[], to: string): void => {
    for (const name of names) if (!answers.has(name)) answers.set(name, to);
  };
  const oldPages = objectsOf(old).flatMap(({ type, name, page }) => {
    const doc = pages.get(page);
    return type === 'std:doc' && doc ? { name: root + name, route: doc.route } : [];
  });
  const hasStayed = ({ name, route }: (typeof oldPages)[number]): boolean =>
    bare(`${name}.html`) === bare(route);
  const [stayed, moved] = [oldPages.filter(hasStayed), oldPages.filter((page) => !hasStayed(page))];

  for (const { name, route } of stayed) answer([`${name}.html`], encodePath(route));
  // Under an old prefix, objects.inv leads to these too.
  for (const { route } of docs) answer([route, build.fileUrlOf(route)], encodePath(route));
  for (const { name, route } of stayed) {
    // Such a page has the name of a folder or a file, which it must leave alone.
    if (route.endsWith('.html')) {
      answer([name + old.pageSuffix], encodePath(route));
      continue;
    }
    const page = build.pageAt(route);
    for (const copy of [`${name}.html`, `${bare(route)}/index.html`])
      if (page) build.copy(build.locate(page), copy);
    answer(spellingsOf(name, old.pageSuffix), encodePath(route));
  }
  for (const { from, to } of declared) {
    const name = decodePath(from);
    if (name.startsWith(root))
      answer(name.endsWith('.html') ? spellingsOf(name.slice(0, -5), old.pageSuffix) : [name], to);
  }
  for (const { name, route } of moved) answer(spellingsOf(name, old.pageSuffix), encodePath(route));
  const search = encodePath(searchRoute(manual, build));
  for (const name of ['search', 'genindex']) answer(spellingsOf(root + name, old.pageSuffix), search);
  // Sphinx's root document need not be `index`.
  if (build.pageAt(root)) answer(spellingsOf(`${root}index`, old.pageSuffix), encodePath(root));
  return Array.from(answers, ([name, to]) => ({ from: encodePath(name), to }));
}

/** Copies the files of `_static/`, `_images/` and the like to their old paths, and lists those. */
export function copyFiles(manual: Manual, build: BuildFolder, warn: (problem: string) => void): string[] {
  const { root, folder, old } = manual;
  return Object.entries(old.files).flatMap(([name, source]) => {
    const places = source.startsWith('/')
      ? [build.locate(root + source), build.locate(source)]
      : [path.join(folder, source)].filter((file) => file.startsWith(path.join(folder, path.sep)));
    const file = places.find((place) => existsSync(place));
    if (file) build.copy(file, root + name);
    else warn(`${root}${name} is no longer served, since ${source} is gone.`);
    return file ? name : [];
  });
}

/** The paths in the build, besides its root, under which a manual must answer. One outside `baseUrl` cannot. */
export function prefixesOf({ root, old }: Manual, { baseUrl }: BuildFolder): string[] {
  return old.prefixes
    .map((prefix) => `/${prefix}/`.replace(/\/+/g, '/'))
    .filter((prefix) => prefix.startsWith(baseUrl))
    .map((prefix) => prefix.slice(baseUrl.length - 1))
    .filter((prefix) => prefix !== root);
}
