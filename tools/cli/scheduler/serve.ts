import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { createScheduler, type SchedulerOptions } from '../../scheduler/index.ts';

export interface ServeOptions extends SchedulerOptions {
  port: number;
  host: string;
  /** How many trusted proxies stand between the clients and this server. */
  proxies: number;
  /** The header in which a trusted proxy gives the client's address. */
  clientHeader?: string | undefined;
}

const graceMilliseconds = 2000;

const listenFailures: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port',
  EACCES: 'permission is denied. Choose another port with --port',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'the host name is unknown',
};

/** Serves until SIGINT or SIGTERM, then lets the requests in flight finish. */
export async function serveUntilStopped(options: ServeOptions): Promise<void> {
  const server = await listen(options);
  const stop = (): void => {
    server.close();
    setTimeout(() => server.closeAllConnections(), graceMilliseconds).unref();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const { address, family, port } = server.address() as AddressInfo;
  console.log(`The scheduler is listening on http://${family === 'IPv6' ? `[${address}]` : address}:${port}`);
  await once(server, 'close');
}

async function listen({ port, host, proxies, clientHeader, ...options }: ServeOptions): Promise<Server> {
  const scheduler = createScheduler(options);
  const listener = getRequestListener((request, { incoming }) =>
    scheduler.fetch(request, { client: clientOf(incoming as IncomingMessage, proxies, clientHeader) }),
  );
  // The timeouts keep slow senders from holding connections.
  const server = createServer(
    { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 5000 },
    listener,
  );
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot listen on ${host}:${port}: ${listenFailures[code] ?? message}.`, {
      cause: error,
    });
  }
  return server;
}

/** Each proxy appends the address that called it. Anything further left is the client's own claim. */
function clientOf({ headers, socket }: IncomingMessage, proxies: number, header = ''): string {
  const stated = headers[header.toLowerCase()]?.toString().trim();
  if (stated) return stated;
  const forwarded = headers['x-forwarded-for']?.toString().split(',') ?? [];
  const chain = [...forwarded, socket.remoteAddress ?? ''];
  return (chain[Math.max(0, chain.length - 1 - proxies)] ?? '').trim();
}
