// Some packages ship inside dist/vendor, and are no dependencies. package.json's `imports` says where they are.
import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** Each of these has a bundle of its own. */
const special = new Map([
  // With its dependencies it is 90 MB and has native install scripts, for commands that a task cannot use.
  ['just-bash', '#just-bash'],
  // It brings micromark, whose 4.0.3 takes quadratic time on a long list. A pin would not reach users.
  ['mdast-util-from-markdown', '#from-markdown'],
]);

/** These install many times more than demyst uses of them: several builds, source maps, fonts. */
const oversized =
  /^(?:@codemirror\/|@dagrejs\/|@noble\/|(?:diff|fflate|hono|magicast|micromark-extension-math|prismjs|re2js|remark-math|zod)(?:\/|$))/;

/** What the compiled library imports in place of a package, if that is bundled. */
export function vendoredAs(specifier) {
  return (
    special.get(specifier) ?? (oversized.test(specifier) ? `#vendor/${fileOf(specifier)}.js` : undefined)
  );
}

const fileOf = (specifier) => specifier.replace(/\.js$/, '').replaceAll('/', '+');

export const requireBanner = {
  js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
};

const neverLoaded = ['@mongodb-js/zstd', 'node-liblzma', 'quickjs-emscripten', 'sql.js', 'undici'];

/** `imported` has every package specifier of the compiled library. */
export async function bundleVendored(root, imported) {
  const vendor = path.join(root, 'dist/vendor');
  const manifest = JSON.parse(await readFile(path.join(root, 'package.json'), 'utf8'));
  const bundle = async (options) => {
    const { metafile } = await build({
      absWorkingDir: root,
      outdir: vendor,
      bundle: true,
      format: 'esm',
      target: 'es2022',
      metafile: true,
      logLevel: 'error',
      ...options,
    });
    return Object.keys(metafile.inputs);
  };
  const anywhere = { platform: 'neutral', mainFields: ['module', 'main'] };
  await packIcons(root, Object.keys(manifest.devDependencies), path.join(vendor, 'icons'));
  const inputs = await Promise.all([
    bundle({
      entryPoints: { 'just-bash/node': 'just-bash' },
      chunkNames: 'just-bash/[hash]',
      platform: 'node',
      splitting: true,
      minify: true,
      keepNames: true,
      external: neverLoaded,
      banner: requireBanner,
    }),
    bundle({
      entryPoints: { 'just-bash/browser': 'just-bash/browser' },
      platform: 'browser',
      minify: true,
      keepNames: true,
      external: ['node:zlib'],
    }),
    bundle({ entryPoints: { 'from-markdown': 'mdast-util-from-markdown' }, ...anywhere }),
    bundle({
      entryPoints: imported
        .filter((name) => oversized.test(name))
        .map((name) => ({ in: name, out: fileOf(name) })),
      ...anywhere,
      // White space stays, and with it the comments by which a site's bundler drops what it does not use.
      minifyIdentifiers: true,
      minifySyntax: true,
      // CodeMirror's packages must share one copy of each other.
      splitting: true,
      external: ['node:*', ...Object.keys(manifest.dependencies)],
    }),
    bundle({
      stdin: {
        contents: "import 'katex/contrib/mhchem'; export { renderToString } from 'katex';",
        resolveDir: root,
      },
      outdir: undefined,
      outfile: path.join(vendor, 'katex.cjs'),
      ...anywhere,
      format: 'cjs',
      minify: true,
    }),
  ]);
  await copyLicences(root, inputs.flat(), path.join(vendor, 'licences.txt'));
}

/** Each set goes with its own statement of author and licence. */
async function packIcons(root, packages, target) {
  await mkdir(target, { recursive: true });
  for (const name of packages.filter((name) => name.startsWith('@iconify-json/'))) {
    const [from, to] = [path.join(root, 'node_modules', name), path.join(target, path.basename(name))];
    await writeFile(`${to}.json.gz`, gzipSync(await readFile(path.join(from, 'icons.json'))));
    await cp(path.join(from, 'info.json'), `${to}.info.json`);
  }
}

/** Each bundled package's licence goes with it, in one file. */
export async function copyLicences(root, inputs, target) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const texts = [];
  for (const folder of [...folders].sort()) {
    const licence = (await readdir(path.join(root, folder))).find((file) => /^licen[cs]e/i.test(file));
    const text = licence ? await readFile(path.join(root, folder, licence), 'utf8') : 'See its package.json.';
    texts.push(`# ${folder.replace(/^.*node_modules\//, '')}\n\n${text.trim()}\n`);
  }
  await writeFile(target, texts.join('\n'));
}
