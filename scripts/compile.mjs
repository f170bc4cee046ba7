// Builds dist/: one module per source file for the library, and a bundle for the CLI, which starts faster.
import { execFileSync } from 'node:child_process';
import { chmod, cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { glob } from 'tinyglobby';
import { bundleVendored, copyLicences, requireBanner, vendoredAs } from './vendor.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = path.join(root, 'dist');

/** Returns the specifiers that the library imports. */
async function compileLibrary() {
  const imported = new Set();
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
      .replace(/(?<=^(?:import|export|\}).*from "|\bimport\("|^ +require\(")[^"]+(?=")/gm, (name) => {
        imported.add(name);
        return vendoredAs(name) ?? name;
      });
    await writeFile(target.replace(/\.tsx?$/, '.js'), linked);
  }
  return [...imported];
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
    // jiti finds its own files at run time, and the others are large and seldom needed.
    external: ['jiti', vendoredAs('just-bash'), vendoredAs('magicast')],
    // jsonc-parser's `main` is a UMD file, whose imports esbuild cannot follow.
    alias: {
      'just-bash': vendoredAs('just-bash'),
      magicast: vendoredAs('magicast'),
      'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
    },
    banner: requireBanner,
    logLevel: 'warning',
  });
  await copyLicences(root, Object.keys(metafile.inputs), path.join(dist, 'bin/licences.txt'));
  await chmod(path.join(dist, 'bin/demyst.js'), 0o755);
}

async function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', path.join(root, 'tsconfig.build.json')], { stdio: 'inherit' });
  // Only those that the package's entry points lead to are of any use.
  const { exports } = JSON.parse(await readFile(path.join(root, 'package.json'), 'utf8'));
  const needed = new Set(
    Object.values(exports).flatMap(({ types }) => (types ? path.join(root, types) : [])),
  );
  for (const file of needed)
    for (const [, stem] of (await readFile(file, 'utf8')).matchAll(/['"](\.\.?\/[^'"]+)\.tsx?['"]/g))
      needed.add(path.resolve(file, '..', `${stem}.d.ts`));
  for (const file of await glob('**/*.d.ts', { cwd: dist, absolute: true }))
    if (!needed.has(path.resolve(file))) await rm(file);
}

await rm(dist, { recursive: true, force: true });
await Promise.all([compileLibrary().then((imported) => bundleVendored(root, imported)), bundleCommandLine()]);
if (!process.argv.includes('--no-types')) await emitDeclarations();
