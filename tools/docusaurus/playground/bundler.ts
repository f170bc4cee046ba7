import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CurrentBundler, Plugin } from '@docusaurus/types';

type ConfigureBundler = NonNullable<Plugin['configureWebpack']>;
type BundlerSettings = NonNullable<ReturnType<ConfigureBundler>>;
type BundlerConfig = Parameters<ConfigureBundler>[0];

const here = fileURLToPath(import.meta.url);
const engineFolder = path.join(path.dirname(here), 'engine');
const zlibStandIn = path.join(engineFolder, `zlib${path.extname(here)}`);

/**
 * Every page loads Docusaurus's `common` chunk, which takes any module that is in half as many chunks as the site
 * has pages. In a small site that would be the engine and the editor, so only pages' chunks may count.
 */
function keepEngineOutOfCommonChunk({ optimization }: BundlerConfig): BundlerSettings {
  const group = (optimization?.splitChunks || undefined)?.cacheGroups?.common;
  if (typeof group !== 'object' || !('minChunks' in group) || group.chunks) return {};
  const common = {
    // Rspack would round 1.5 down, and take every module.
    minChunks: Math.ceil(group.minChunks ?? 2),
    // A page's chunk has a name, and one that is loaded on demand has none.
    chunks: (chunk: { name?: string | null; canBeInitial(): boolean }): boolean =>
      Boolean(chunk.name) && !chunk.canBeInitial(),
  };
  return { optimization: { splitChunks: { cacheGroups: { common } } } };
}

/** What webpack and Rspack need to bundle the plugin's folder and the engine. */
export function bundlerSettings(
  pluginFolder: string,
  config: BundlerConfig,
  isServer: boolean,
  { instance }: CurrentBundler,
): BundlerSettings {
  return {
    ...keepEngineOutOfCommonChunk(config),
    module: {
      // In a `"type": "module"` package, `react/jsx-runtime` and Babel's helpers would need file extensions.
      rules: [
        { test: /\.js$/, include: pluginFolder, type: 'javascript/auto', resolve: { fullySpecified: false } },
        // The server never starts the worker, and need not bundle the engine.
        isServer && { include: engineFolder, parser: { worker: false, url: false } },
      ],
    },
    plugins: [
      // An alias cannot catch a `node:` import.
      new instance.NormalModuleReplacementPlugin(/^node:zlib$/, (request) => {
        if (request.context.includes('just-bash')) request.request = zlibStandIn;
      }),
    ],
  };
}
