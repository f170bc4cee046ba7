import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LoadContext, Plugin } from '@docusaurus/types';
import { type PluginOptions, readOptions } from './options.ts';
import { bundlerSettings } from './playground/bundler.ts';
import { findReferenceLinks } from './playground/reference-links.ts';
import { readSamples } from './playground/samples/index.ts';
import type { SiteSettings } from './playground/state/site-settings.ts';

export type { PluginOptions } from './options.ts';
export type { PlaygroundProps } from './playground/state/embedded.ts';
export type { ReferenceOptions } from './references.ts';

const folder = path.dirname(fileURLToPath(import.meta.url));

/** Gives a site the playground, and keeps its generated references current. */
export default async function demyst(context: LoadContext, options: PluginOptions = {}): Promise<Plugin> {
  const { schedulerUrl, playgroundPath, references } = readOptions(options);
  const pageUrl = playgroundPath ? context.baseUrl + playgroundPath.replace(/^\//, '') : null;
  // The schema readers are slow to load, and most sites need none.
  const referenceHooks =
    references.length > 0 &&
    (await (await import('./references.ts')).referencesPlugin(context.siteDir, references));

  return {
    name: 'demyst',
    ...referenceHooks,
    getThemePath: () => path.join(folder, 'playground/theme'),
    configureWebpack: (config, isServer, { currentBundler }) =>
      bundlerSettings(folder, config, isServer, currentBundler),
    async contentLoaded({ actions }): Promise<void> {
      actions.setGlobalData({ schedulerUrl, pageUrl } satisfies SiteSettings);
      if (!pageUrl) return;
      const samples = await actions.createData('samples.json', readSamples());
      actions.addRoute({
        path: pageUrl,
        exact: true,
        component: '@theme/PlaygroundPage',
        modules: { samples },
      });
    },
    async allContentLoaded({ allContent, actions }): Promise<void> {
      // Not global data, which every page would load. Only the editor imports it.
      await actions.createData('reference-links.json', await findReferenceLinks(allContent, context.siteDir));
    },
  };
}
