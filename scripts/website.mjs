// The website's scripts are TypeScript, and on a fresh clone their loader is not installed yet.
import './ensure-compiled.mjs';

const { register } = await import('tsx/esm/api');
register();
await import('./website/main.ts');
