// Keeps dist/ in step with tools/. The tests run its command, and the source loads its icons and KaTeX.
import './ensure-installed.mjs';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const changedAt = (file) => statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

const builtAt = changedAt('dist/index.d.ts');
const sources = readdirSync(path.join(root, 'tools'), { recursive: true });
if (sources.some((file) => changedAt(path.join('tools', file)) > builtAt)) await import('./compile.mjs');
