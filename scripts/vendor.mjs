// Two packages ship inside dist/, since installing them as dependencies would go wrong.
import { cp, readdir } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';

/** What the compiled library imports in place of each. package.json's `imports` says where those are. */
export const vendored = {
  // With its dependencies it is 90 MB and has native install scripts, for commands that a task cannot use.
  'just-bash': '#just-bash',
  // It brings micromark, whose 4.0.3 takes quadratic time on a long list. A pin would not reach users.
  'mdast-util-from-markdown': '#from-markdown',
};

export const requireBanner = {
  js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
};

const neverLoaded = ['@mongodb-js/zstd', 'node-liblzma', 'quickjs-emscripten', 'sql.js', 'undici'];

export async function bundleVendored(root, dist) {
  const bundle = async (entry, options) => {
    const outdir = path.join(dist, 'vendor', options.outdir);
    const { metafile } = await build({
      absWorkingDir: root,
      entryPoints: { index: entry },
      bundle: true,
      format: 'esm',
      target: 'es2022',
      metafile: true,
      logLevel: 'error',
      ...options,
      outdir,
    });
    await copyLicences(root, Object.keys(metafile.inputs), path.join(outdir, 'licences'));
  };
  await Promise.all([
    bundle('just-bash', {
      outdir: 'just-bash/node',
      platform: 'node',
      splitting: true,
      minify: true,
      keepNames: true,
      external: neverLoaded,
      banner: requireBanner,
    }),
    bundle('just-bash/browser', {
      outdir: 'just-bash/browser',
      platform: 'browser',
      external: ['node:zlib'],
    }),
    bundle('mdast-util-from-markdown', {
      outdir: 'from-markdown',
      platform: 'neutral',
      mainFields: ['module', 'main'],
    }),
  ]);
}

/** Each bundled package's licence goes with it. */
export async function copyLicences(root, inputs, target) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  for (const folder of folders) {
    const name = folder.replace(/^.*node_modules\//, '').replace('/', '+');
    const licence = (await readdir(path.join(root, folder))).find((file) => /^licen[cs]e/i.test(file));
    if (licence) await cp(path.join(root, folder, licence), path.join(target, `${name}.txt`));
  }
}
