import { type Command, InvalidArgumentError, Option } from 'commander';
import { defaultLimits, type Limits } from '../../scheduler/limits.ts';
import { wholeNumber } from '../whole-number.ts';

const limitFlags: Record<keyof Limits, [flag: string, description: string]> = {
  bodyBytes: ['--max-body <bytes>', 'the largest request body'],
  executions: ['--max-executions <count>', 'the most executions at a time'],
  executionsPerClient: ['--max-client-executions <count>', 'the most executions of one client'],
  tasks: ['--max-tasks <count>', 'the most tasks in an execution'],
  totalTasks: ['--max-total-tasks <count>', 'the most tasks in all executions together'],
  vertices: ['--max-vertices <count>', "the most vertices in an execution's DAG"],
  nodes: ['--max-nodes <count>', 'the most nodes in a simulated cluster'],
  requestsPerSecond: ['--rate-limit <count>', 'the requests a second from one client'],
  idleSeconds: ['--idle-timeout <seconds>', 'how long an unused execution is kept'],
};

export function registerScheduler(program: Command): void {
  const command = program
    .command('scheduler')
    .description('Serve the Common Workflow Scheduler API in front of a simulated cluster.')
    .option('--port <number>', 'the port to listen on, or 0 for any free one', wholeNumber(0, 65_535), 8080)
    .option('--host <address>', 'the address to listen on', parseHost, '127.0.0.1')
    .option(
      '--cors <origins...>',
      'the origins whose pages may call it, or * (default: this machine)',
      addOrigins,
    )
    .option(
      '--proxies <count>',
      'the proxies in front of it that add to X-Forwarded-For',
      wholeNumber(0, 10),
      0,
    )
    .option('--client-header <name>', "the header in which a trusted proxy gives the client's address");
  const limitOptions = Object.entries(limitFlags).map(([limit, [flag, description]]) => {
    const option = new Option(flag, description).argParser(wholeNumber(1, Number.MAX_SAFE_INTEGER));
    command.addOption(option.default(defaultLimits[limit as keyof Limits]));
    return { limit, key: option.attributeName() };
  });
  command.action(async ({ port, host, cors, proxies, clientHeader, ...flags }) => {
    const { serveUntilStopped } = await import('../scheduler/serve.ts');
    const limits = Object.fromEntries(limitOptions.map(({ limit, key }) => [limit, flags[key]]));
    await serveUntilStopped({ port, host, origins: cors, proxies, clientHeader, limits });
  });
}

function parseHost(text: string): string {
  // Node takes an empty host, as from an unset variable, to mean every interface.
  if (text.trim() === '') throw new InvalidArgumentError('Expected a host name or an IP address.');
  return text;
}

function addOrigins(text: string, earlier: string[] = []): string[] {
  const origins = text.split(',').map((part) => {
    if (part === '*') return part;
    const origin = URL.canParse(part) ? new URL(part).origin : '';
    if (origin.startsWith('http')) return origin;
    throw new InvalidArgumentError('Expected * or an origin such as https://docs.example.org.');
  });
  return [...earlier, ...origins];
}
