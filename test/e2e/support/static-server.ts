import { once } from 'node:events';
import { createReadStream, statSync } from 'node:fs';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { schedulerPath } from '../../../tools/docusaurus/hosting/netlify.ts';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

function forward(target: string, incoming: IncomingMessage, response: ServerResponse) {
  const outgoing = request(target, { method: incoming.method, headers: incoming.headers }, (answer) => {
    answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
  });
  outgoing.on('error', () => (response.headersSent ? response.destroy() : response.writeHead(502).end()));
  incoming.pipe(outgoing);
}

function sendFile(folder: string, { pathname, search }: URL, response: ServerResponse) {
  const file = path.join(folder, decodeURIComponent(pathname), pathname.endsWith('/') ? 'index.html' : '');
  const found = file.startsWith(folder) && statSync(file, { throwIfNoEntry: false });
  if (!found) response.writeHead(404).end('Not found');
  else if (found.isDirectory()) response.writeHead(301, { location: `${pathname}/${search}` }).end();
  else {
    response.writeHead(200, {
      'content-type': contentTypes[path.extname(file)] ?? 'application/octet-stream',
    });
    createReadStream(file).pipe(response);
  }
}

/** The plainest host: no clean URLs and no `_redirects`. Given a scheduler, it proxies to it as Netlify would. */
export async function serveStatic(folder: string, { schedulerUrl }: { schedulerUrl?: string } = {}) {
  const server = createServer((incoming, response) => {
    const target = incoming.url ?? '/';
    if (schedulerUrl && target.startsWith(`${schedulerPath}/`)) {
      forward(schedulerUrl.replace(/\/$/, '') + target.slice(schedulerPath.length), incoming, response);
    } else sendFile(path.resolve(folder), new URL(target, 'http://localhost'), response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
