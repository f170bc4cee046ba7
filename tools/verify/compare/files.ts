import path from 'node:path';
import type { BuiltSite } from '../html/built-site.ts';
import { type Miss, type PageResult, resultOf } from '../result.ts';
import { describeDestination, leadsToSame } from './links.ts';
import type { Sites } from './sites.ts';

/** For the host or for Sphinx's own search and source links, and not for readers. */
const ofTheBuilder =
  /^(_sources|_sphinx_design_static|\.doctrees|_modules|reports|jupyter_execute)\/|(^|\/)\.|^_images\/.*\.png\.map$|^(searchindex\.js|objects\.inv|_redirects|_headers|CNAME|sitemap\.xml|output\.(json|txt))$/;

/** A build does not say which of its static files are the theme's. These are the kinds that themes bring. */
const ofATheme =
  /\.([cm]?js|css|map|LICENSE\.txt|[mp]ot?|woff2?|[ot]tf|eot)$|^_static\/((vendor|locales?|fonts|css\/fonts)\/|(file|plus|minus|forkme_\w+|(up|down|comment)(-\w+)?)\.png$|ajax-loader\.gif$|(check-solid|copy-button|github-banner|play-solid)\.svg$|(webpack-macros|sbt-webpack-macros)\.html$|opensearch\.xml$|images\/logo_(binder|colab|deepnote|jupyterhub|jupyterlite)\.\w+$)/;

/** The files that others may link to: pictures, downloads, and those of `html_static_path` and `html_extra_path`. */
function filesOf(build: BuiltSite, pages: Set<string>): string[] {
  const styles = [...build.files]
    .filter((file) => /^_static\/.*\.css$/.test(file))
    .map((file) => build.text(file));
  const isDecoration = (file: string): boolean =>
    file.startsWith('_static/') &&
    (ofATheme.test(file) || styles.some((style) => style.includes(path.posix.basename(file))));
  return [...build.files].filter(
    (file) => !pages.has(file) && !ofTheBuilder.test(file) && !isDecoration(file),
  );
}

/** Asks for each file of the old build, and for each path that its own `_redirects` answered. */
export function compareFiles(sites: Sites, pages: Set<string>): PageResult[] {
  const files = filesOf(sites.old, pages).map((file) => {
    const misses = sites.roots.flatMap((root): Omit<Miss, 'page'>[] => {
      const answer = sites.new.ask(root + file);
      if (!('file' in answer))
        return [{ measure: 'files', problem: 'A file is no longer served.', old: root + file }];
      if (sites.new.digest(answer.file) === sites.old.digest(file)) return [];
      return [
        { measure: 'files', problem: 'A file has other contents.', old: root + file, new: answer.file },
      ];
    });
    return resultOf(file, 'files', 1, misses.slice(0, 1));
  });

  const rules = sites.old.rules.filter(({ from }) => !/\*|\/:/.test(from) && from.startsWith(sites.old.base));
  const misses = rules.flatMap(({ from }): Omit<Miss, 'page'>[] => {
    const [old, answer] = [sites.old.ask(from), sites.new.ask(from)];
    if (leadsToSame(old, answer, sites)) return [];
    const problem = `The old URL redirected to ${describeDestination(old)}, and no longer does.`;
    return [{ measure: 'files', problem, old: from, new: describeDestination(answer) }];
  });
  return rules.length > 0 ? [...files, resultOf('_redirects', 'files', rules.length, misses)] : files;
}
