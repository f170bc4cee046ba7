import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CurrentBundler, Plugin } from '@docusaurus/types';

type BundlerSettings = ReturnType<NonNullable<Plugin['configureWebpack']>>;

const here = fileURLToPath(import.meta.url);
const engineFolder = path.join(path.dirname(here), 'engine');
const zlibStandIn = path.join(engineFolder, `zlib${path.extname(here)}`);

/** What webpack and Rspack need to bundle the plugin's folder and the engine. */
export function bundlerSettings(
  pluginFolder: string,
  isServer: boolean,
  { instance }: CurrentBundler,
): BundlerSettings {
  return {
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
