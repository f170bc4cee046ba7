import { UsageError } from '../../diagnostics/index.ts';
import type { AddressOptions } from '../assemble/address.ts';
import { guestVersionPrefix, layoutOf, normalizeRoute } from '../assemble/layout.ts';
import { type Choices, readChoices } from './choices.ts';
import type { WriteOptions } from './index.ts';
import { SiteFolder } from './site-folder.ts';

export interface TargetOptions extends AddressOptions {
  out?: string | undefined;
  into?: string | undefined;
  route?: string | undefined;
  docsVersion?: string | undefined;
}

export type Target = AddressOptions & Pick<WriteOptions, 'out' | 'route' | 'host' | 'choices'>;

/** Settles where a manual goes: by the options and, where they are silent, as the last run into that site did. */
export async function resolveTarget(options: TargetOptions): Promise<Target> {
  const { into, docsVersion } = options;
  const out = into ?? options.out;
  if (out === undefined)
    throw new UsageError('Name the site: --out for a new one, or --into for one of your own.');
  const site = new SiteFolder(out);
  const earlier = readChoices(site);
  const route = routeOf(options, earlier, site);
  const layout = layoutOf({ docsVersion, route });
  const last = earlier[layout.version];
  const choices = { oldUrls: options.oldUrls ?? last?.oldUrls, baseUrl: options.baseUrl ?? last?.baseUrl };
  if (route === undefined) {
    const hasChoices = choices.oldUrls !== undefined || choices.baseUrl !== undefined;
    const baseUrl = choices.baseUrl ?? earlier.current?.baseUrl;
    return { out, route, ...choices, baseUrl, choices: hasChoices ? choices : undefined };
  }

  if (docsVersion !== undefined)
    throw new UsageError(
      '--docs-version is for a site that demyst wrote. In your own, give each release a --route, such as /manual/1.0.',
    );
  if (options.baseUrl !== undefined)
    throw new UsageError("With --into, the site's own baseUrl applies. --route places the manual below it.");
  const { HostSite } = await import('./host/index.ts');
  const host = new HostSite(site);
  if (!last) host.assertRoomFor(layout);
  return { out, route, host, ...choices, baseUrl: host.baseUrl, choices };
}

/** The route of a manual that is a guest in its site. */
function routeOf({ into, route }: TargetOptions, earlier: Choices, site: SiteFolder): string | undefined {
  const routes = Object.keys(earlier).flatMap((name) =>
    name.startsWith(guestVersionPrefix) ? name.slice(guestVersionPrefix.length) : [],
  );
  const isOwnSite = site.readIfAble('src/hosting/old-urls.ts').length > 0;
  if (into === undefined && (routes.length === 0 || (isOwnSite && route === undefined))) {
    if (route !== undefined)
      throw new UsageError('--route goes with --into. To serve a new site under a path, use --base-url.');
    return undefined;
  }
  if (route !== undefined) return normalizeRoute(route);
  if (routes.length > 1)
    throw new UsageError(
      `${site.show('.')} has several manuals. Choose one with --route: ${routes.join(' or ')}.`,
    );
  return routes[0] ?? '/manual';
}
