import { Registry } from '../execution/registry.ts';
import { defaultLimits } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import { handlerOf } from './route.ts';
import { routeGroups } from './routes.ts';

type DirectCall = (method: string, path: string, body: unknown) => { status: number; reply: unknown };

/** A scheduler of the same routes, for a caller in this process that has no use for HTTP. */
export function directCalls(): DirectCall {
  const registry = new Registry(defaultLimits, () => performance.now());
  const routes = routeGroups
    .flatMap((group) => group.routes)
    .map((route) => {
      const path = route.path.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)');
      return { route, pattern: new RegExp(`^${route.method.toUpperCase()} ${path}$`) };
    });
  return (method, path, body) => {
    try {
      for (const { route, pattern } of routes) {
        const match = pattern.exec(`${method} ${path}`);
        if (!match) continue;
        const reply = handlerOf(route, match.groups ?? {}, registry)(body);
        return { status: 200, reply: route.reply && reply };
      }
      throw new Refusal(404, 'There is no such route.');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { status: error.status, reply: { error: error.message } };
    }
  };
}
