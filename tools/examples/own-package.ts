import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { Diagnostic } from '../diagnostics/index.ts';
import { packageRoot } from '../io/package-root.ts';

/** The running demyst, as an archive that a site can keep in its repository, since no registry has it. */
export class OwnPackage {
  /** It changes with the contents, so that a lockfile's checksum never meets another archive of the same name. */
  readonly archiveName: string;
  readonly #root = packageRoot();
  readonly #manifest: string;
  readonly #files: string[];

  constructor() {
    // A site must not try to build it.
    const {
      scripts: _,
      devDependencies: __,
      ...manifest
    } = JSON.parse(readFileSync(path.join(this.#root, 'package.json'), 'utf8'));
    if (!existsSync(path.join(this.#root, 'dist/docusaurus/index.js')))
      throw new Diagnostic('plugin-not-added', 'This demyst is not built.', {
        remedy: 'Run npm run compile in its folder.',
      });
    this.#manifest = `${JSON.stringify(manifest, null, 2)}\n`;
    this.#files = globSync([...manifest.files, 'LICENSE*', 'NOTICE*'], { cwd: this.#root }).sort();
    const hash = createHash('sha256').update(this.#manifest);
    for (const file of this.#files) hash.update(file).update(readFileSync(path.join(this.#root, file)));
    this.archiveName = `${manifest.name}-${manifest.version}-${hash.digest('hex').slice(0, 8)}.tgz`;
  }

  pack(): Uint8Array {
    const folder = mkdtempSync(path.join(tmpdir(), 'demyst-pack-'));
    try {
      for (const file of this.#files) {
        mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
        copyFileSync(path.join(this.#root, file), path.join(folder, file));
      }
      writeFileSync(path.join(folder, 'package.json'), this.#manifest);
      // On Windows, npm is a batch file.
      execFileSync('npm', ['pack', '--offline', '--loglevel=error'], {
        cwd: folder,
        stdio: 'pipe',
        shell: process.platform === 'win32',
      });
      return readFileSync(path.join(folder, readdirSync(folder).find((name) => name.endsWith('.tgz')) ?? ''));
    } catch (error) {
      throw new Diagnostic(
        'plugin-not-added',
        `npm could not pack demyst for the site: ${(error as Error).message}`,
      );
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}
