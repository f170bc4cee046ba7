import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import { Refusal } from '../refusal.ts';

const loopbackOrigin = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;

/** CORS for the listed origins, or for pages on this machine when there is no list. */
export function allowOrigins(origins: readonly string[] | undefined): MiddlewareHandler {
  const isAllowed = (origin: string): boolean =>
    origins ? origins.includes('*') || origins.includes(origin) : loopbackOrigin.test(origin);
  const addHeaders = cors({
    origin: (origin) => origin,
    allowMethods: ['GET', 'POST', 'PUT', 'DELETE'],
    allowHeaders: ['Content-Type'],
    exposeHeaders: ['Retry-After'],
    maxAge: 600,
  });
  return (context, next) => {
    const origin = context.req.header('Origin');
    if (origin === undefined) return next();
    if (isAllowed(origin)) return addHeaders(context, next);
    // A site that proxies to the scheduler needs no CORS.
    if (context.req.header('Sec-Fetch-Site') === 'same-origin') return next();
    // Leaving out the headers would hide the reply from the page, but a plain POST would still take effect.
    throw new Refusal(403, `Pages from ${origin} may not call this scheduler.`);
  };
}
