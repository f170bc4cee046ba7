import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs the development server of a site that has its packages, until its first compilation has ended. */
export async function startSite(site: string) {
  const port = await freePort();
  const docusaurus = 'node_modules/@docusaurus/core/bin/docusaurus.mjs';
  const server = spawn(
    process.execPath,
    [docusaurus, 'start', '--no-open', '--host', '127.0.0.1', '--port', String(port)],
    { cwd: site, env: { ...process.env, NODE_ENV: 'development', DOCUSAURUS_NO_PERSISTENT_CACHE: 'true' } },
  );
  const exit = once(server, 'exit');
  let output = '';
  await new Promise<void>((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        if (output.includes(' compiled ')) resolve();
      });
    }
    exit.then(() => reject(new Error(`The development server stopped:\n${output}`)), reject);
  });
  return {
    url: `http://127.0.0.1:${port}`,
    async stop() {
      server.kill('SIGKILL');
      await exit;
    },
  };
}
