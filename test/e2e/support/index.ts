export { launchBrowser, openPage, seriousViolations, visit } from './browser.ts';
export { buildSite, builtWebsite } from './build.ts';
export { startSite } from './dev-server.ts';
export { installPackage } from './package.ts';
export { serveStatic } from './static-server.ts';
