import type { Redirect, SiteModel } from '../plan.ts';
import { literal } from './javascript.ts';

/** Also encodes what Netlify would read as a splat (`*`) or a placeholder (`:name`). */
function encodePath(path: string): string {
  return path
    .split('/')
    .map((segment) => encodeURIComponent(segment).replaceAll('*', '%2A'))
    .join('/');
}

function encodeTarget(to: string): string {
  if (!to.startsWith('/')) return to.replace(/[^!-~]|[<>"]/gu, encodeURIComponent);
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(to) ?? [];
  return encodePath(path) + encodeURI(rest);
}

export function encodeRedirect({ from, to }: Redirect): Redirect {
  return { from: encodePath(from), to: encodeTarget(to) };
}

/** Never forced with "!", which Cloudflare refuses. The build leaves no file in a rule's way. */
export function redirectRule(redirect: Redirect): string {
  const { from, to } = encodeRedirect(redirect);
  return `${from} ${to} 301`;
}

export function redirectsFile({ redirects, old }: SiteModel): string {
  const heading =
    "# Moved pages, in Netlify's format. For other hosts, the build writes a page at each old path.";
  return `${[heading, ...redirects.map(redirectRule), ...old.rules].join('\n')}\n`;
}

/** The navbar and the breadcrumbs link to `/`, so it must be a route even when no document lives there. */
export function homePage({ pages, rootDoc }: SiteModel): string | undefined {
  const root = pages.find((page) => page.id === rootDoc) ?? pages[0];
  if (!root || pages.some((page) => page.route === '/')) return undefined;
  return `import Head from '@docusaurus/Head';
import {Redirect, useLocation} from '@docusaurus/router';
import useBaseUrl from '@docusaurus/useBaseUrl';

export default function Home() {
  const to = useBaseUrl(${literal(encodePath(root.route))});
  const {hash} = useLocation();
  return (
    <>
      <Head>
        <noscript>{\`<meta http-equiv="refresh" content="0; url=\${to}">\`}</noscript>
      </Head>
      <Redirect to={to + hash} />
    </>
  );
}
`;
}
