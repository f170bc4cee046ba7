import { channelNamespace } from '../dataflow/factories.ts';
import { isDataflow } from '../dataflow/group.ts';
import { ExitSignal, fail, unsupported } from '../errors.ts';
import { workRoot } from '../files/file-system.ts';
import { simulatedUser } from '../shell/job.ts';
import { staticClasses } from '../stdlib/classes.ts';
import { findFiles, namesManyFiles, searchOptions } from '../stdlib/paths.ts';
import { printf } from '../stdlib/printf.ts';
import { startOfTime } from '../stdlib/timestamp.ts';
import { typeValues } from '../stdlib/types.ts';
import { VersionNumber } from '../stdlib/version.ts';
import { type Args, asList } from '../values/args.ts';
import { show } from '../values/format.ts';
import { GroupKey, RecordValue, ValueMap } from '../values/map.ts';
import { BuiltIn, type Functions, Namespace } from '../values/namespace.ts';
import { entryOf, type Value } from '../values/value.ts';
import { Scope } from './scope.ts';
import type { Session } from './session.ts';

/** The release whose language this follows. */
const nextflowVersion = '26.04.0';

export function defineBuiltIns(scope: Scope, functions: Functions): void {
  for (const [name, body] of Object.entries(functions)) scope.define(name, new BuiltIn(name, body));
}

function textOf(args: Args): string {
  return args.length > 0 ? show(args.value(0)) : '';
}

/** Unlike `String.format`, it takes a lone list for the values. */
function sprintf(args: Args): string {
  return printf(args.string(0), args.length === 2 ? asList(args.value(1)) : args.rest(1));
}

/** Further arguments fill each `{}`. */
function logMessage(args: Args): string {
  let next = 1;
  return textOf(args).replaceAll('{}', (gap) => (next < args.length ? show(args.value(next++)) : gap));
}

function printer(session: Session, format: (args: Args) => string, stream?: 'stderr'): (args: Args) => null {
  return (args) => {
    if (isDataflow(args.peek(0)))
      session.note(
        'warning',
        'script',
        'This prints a channel, not its items. Use view().',
        session.callSite,
      );
    session.print(format(args), stream);
    return null;
  };
}

function readEnvironment(session: Session, name: string): Value {
  const value = entryOf({ ...simulatedUser, PWD: session.files.launchDir }, name);
  if (value === undefined)
    session.note(
      'info',
      'script',
      `The host's environment is out of reach, so ${name} is null.`,
      session.callSite,
    );
  return value ?? null;
}

function exit(session: Session, args: Args): never {
  const code = typeof args.peek(0) === 'string' ? 0 : args.integer(0, 0);
  const message = args.rest().find((value) => typeof value === 'string');
  if (message) session.print(`${message}\n`, code === 0 ? 'stdout' : 'stderr');
  throw new ExitSignal(code);
}

function globalFunctions(session: Session): Functions {
  return {
    branchCriteria: (args) => args.closure(),
    env: (args) => readEnvironment(session, args.string(0)),
    error: (args) => fail(textOf(args) || 'The script called error().'),
    exit: (args) => exit(session, args),
    file: (args) => {
      const options = args.options(searchOptions);
      const pattern = args.value(0);
      const found = findFiles(session.files, pattern, options);
      return typeof pattern === 'string' && namesManyFiles(pattern, options) ? found : (found[0] ?? null);
    },
    files: (args) => {
      const options = args.options(searchOptions);
      return findFiles(session.files, args.value(0), options);
    },
    groupKey: (args) => new GroupKey(args.value(0), args.integer(1)),
    multiMapCriteria: (args) => args.closure(),
    print: printer(session, textOf),
    printf: printer(session, sprintf),
    println: printer(session, (args) => `${textOf(args)}\n`),
    record: (args) => new RecordValue(args.length > 0 ? args.map(0).entries() : []),
    sendMail: () => unsupported('sendMail()'),
    sleep: (args) => {
      session.slept += Math.max(0, args.integer(0));
      return null;
    },
    sprintf,
    tuple: (args) => (args.length === 1 && Array.isArray(args.peek(0)) ? [...args.list(0)] : args.rest()),
  };
}

/** The names that every script and config file can use. */
export function globalScope(session: Session): Scope {
  const scope = new Scope();
  const line = (prefix: string, stream?: 'stderr'): ((args: Args) => null) =>
    printer(session, (args) => `${prefix}${logMessage(args)}\n`, stream);
  const quiet = (args: Args): null => args.rest() && null;
  const channel = channelNamespace(session);
  const stream = (name?: 'stderr'): Namespace =>
    new Namespace('PrintStream', { print: printer(session, textOf, name), println: line('', name) });
  const constants: Record<string, Value> = {
    ...Object.fromEntries(typeValues),
    ...staticClasses(session),
    args: [...(session.options.args ?? [])],
    baseDir: session.path(session.projectDir),
    Channel: channel,
    channel,
    launchDir: session.path(session.files.launchDir),
    log: new Namespace('log', {
      debug: quiet,
      error: line('ERROR ~ ', 'stderr'),
      info: line(''),
      trace: quiet,
      warn: line('WARN: ', 'stderr'),
    }),
    nextflow: new Namespace(
      'nextflow',
      {},
      {
        build: 0n,
        enable: new ValueMap(),
        preview: new ValueMap(),
        timestamp: '01-01-2026 00:00 UTC',
        version: new VersionNumber(nextflowVersion),
      },
    ),
    projectDir: session.path(session.projectDir),
    secrets: new ValueMap(),
    System: new Namespace(
      'System',
      {
        currentTimeMillis: () => BigInt(startOfTime + session.now),
        exit: (args) => exit(session, args),
        getenv: (args) =>
          args.length > 0 ? readEnvironment(session, args.string(0)) : ValueMap.of(simulatedUser),
        lineSeparator: () => '\n',
      },
      { err: stream('stderr'), out: stream() },
    ),
    workDir: session.path(workRoot),
  };
  for (const [name, value] of Object.entries(constants)) scope.define(name, value);
  defineBuiltIns(scope, globalFunctions(session));
  return scope;
}
