// Builds dist/: one module per source file for the library, and a bundle for the CLI, which starts faster.
import { execFileSync } from 'node:child_process';
import { chmod, cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { glob } from 'tinyglobby';
import { bundleVendored, copyLicences, requireBanner, vendored } from './vendor.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = path.join(root, 'dist');

async function compileLibrary() {
  for (const file of await glob('**/*', {
    cwd: path.join(root, 'tools'),
    ignore: ['cli/**', 'sphinx/python/**'],
  })) {
    const source = path.join(root, 'tools', file);
    const target = path.join(dist, file);
    await mkdir(path.dirname(target), { recursive: true });
    if (!/(?<!\.d)\.tsx?$/.test(file)) {
      await cp(source, target);
      continue;
    }
    const { code } = await transform(await readFile(source, 'utf8'), {
      loader: file.endsWith('x') ? 'tsx' : 'ts',
      jsx: 'automatic',
      target: 'node20.19',
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    });
    const linked = code
      .replace(/((?:from |import |import\(|new URL\()"\.\.?\/[^"]+)\.tsx?"/g, '$1.js"')
      .replace(/(?<=from "|import\(")[^"]+(?=")/g, (name) =>
        Object.hasOwn(vendored, name) ? vendored[name] : name,
      );
    await writeFile(target.replace(/\.tsx?$/, '.js'), linked);
  }
}

async function bundleCommandLine() {
  const { metafile } = await build({
    absWorkingDir: root,
    metafile: true,
    entryPoints: { demyst: path.join(root, 'tools/cli/main.ts') },
    outdir: path.join(dist, 'bin'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Less to parse at each start. Names stay, and lines stay short, for the sake of stack traces.
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    // These find their own files at run time.
    external: ['jiti', vendored['just-bash']],
    // jsonc-parser's `main` is a UMD file, whose imports esbuild cannot follow.
    alias: { 'just-bash': vendored['just-bash'], 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    banner: requireBanner,
    logLevel: 'warning',
  });
  await copyLicences(root, Object.keys(metafile.inputs), path.join(dist, 'bin/licences'));
  await chmod(path.join(dist, 'bin/demyst.js'), 0o755);
}

function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', path.join(root, 'tsconfig.build.json')], { stdio: 'inherit' });
}

await rm(dist, { recursive: true, force: true });
await Promise.all([compileLibrary(), bundleCommandLine(), bundleVendored(root, dist)]);
if (!process.argv.includes('--no-types')) emitDeclarations();
