import { at, fail, unsupported } from '../errors.ts';
import { globSource, isGlob, splitGlob } from '../files/glob.ts';
import { baseName, relative } from '../files/paths.ts';
import type { Session } from '../runtime/session.ts';
import { findFiles, searchOptions } from '../stdlib/paths.ts';
import { type Args, asList, itemsOf } from '../values/args.ts';
import { show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import { type Functions, Namespace } from '../values/namespace.ts';
import type { PathValue } from '../values/path.ts';
import { Pattern } from '../values/regex.ts';
import { Duration } from '../values/units.ts';
import { Range, type Value } from '../values/value.ts';
import type { Channel } from './channel.ts';
import { asChannel, isDataflow } from './group.ts';

type Lister = (args: Args, session: Session) => Value[];

function fromPath(args: Args, { files }: Session): Value[] {
  const options = args.options([...searchOptions, 'relative']);
  return asList(args.value(0)).flatMap((pattern) => {
    const found = findFiles(files, pattern, options);
    if (!options.flag('relative')) return found;
    const base = isGlob(show(pattern)) ? splitGlob(files.launchDir, show(pattern)).base : files.launchDir;
    return found.map((file) => file.at(relative(base, file.path)));
  });
}

/** A file's name up to the end of what the last wildcard before a `{}` or `[]` matched, less any separator. */
function pairKey(glob: string, file: PathValue): string {
  const pattern = baseName(glob);
  const end = /^[^{[]*[*?]|^[^{[]*(?=[{[])/.exec(pattern)?.[0].length ?? 0;
  const match = new Pattern(
    `(${globSource(pattern.slice(0, end))})${globSource(pattern.slice(end))}`,
  ).matchWhole(file.name);
  return (end > 0 && match?.groups[1]?.replace(/[-_.]+$/, '')) || file.name.replace(/(?<=.)\..*$/, '');
}

function fromFilePairs(args: Args, { files }: Session): Value[] {
  const keyOf = args.optionalClosure();
  const options = args.options([...searchOptions, 'flat', 'size']);
  const size = options.count('size', -1) ?? 2;
  const groups = new ValueMap();
  for (const glob of asList(args.value(0))) {
    for (const file of findFiles(files, glob, options)) {
      const key = keyOf ? keyOf.call(file) : pairKey(show(glob), file);
      groups.set(key, [...asList(groups.get(key) ?? []), file]);
    }
  }
  return groups
    .entries()
    .map(([key, members]) => [key, asList(members)] as const)
    .filter(([, members]) => size < 0 || members.length === size)
    .map(([key, members]) => (options.flag('flat') ? [key, ...members] : [key, members]));
}

const listers: Record<string, Lister> = {
  empty: () => [],
  from: (args) => (args.length === 1 ? (args.value(0) === null ? [] : asList(args.value(0))) : args.rest()),
  fromFilePairs,
  fromList: (args) =>
    args.value(0) === null ? [] : (itemsOf(args.value(0)) ?? args.wrong(0, 'a collection')),
  fromPath,
  of: (args) => args.rest().flatMap((value) => (value instanceof Range ? value : [value])),
};

/** A plain value becomes a dataflow value. */
export function toChannel(session: Session, value: Value): Channel {
  if (isDataflow(value)) return asChannel(value, 'This');
  const channel = session.node('ORIGIN', 'value').output(true);
  channel.emit(value);
  return channel;
}

/** It gives its next number whenever the pipeline has nothing else to do, and takes no simulated time. */
function interval(args: Args, session: Session): Channel {
  const map = args.optionalClosure();
  if (!Duration.parse(show(args.value(0)))) args.wrong(0, "a duration, such as '1s'");
  const channel = session.node('ORIGIN', 'channel.interval').output(false);
  const { span } = channel.origin;
  let count = 0n;
  session.flow.addEndlessSource(() =>
    at(span, () => {
      if (channel.isClosed) return false;
      session.meter.step(100);
      if (channel.isWanted) channel.emit(map ? map.call(count++) : count++);
      else channel.close();
      return true;
    }),
  );
  return channel;
}

export function channelNamespace(session: Session): Namespace {
  const factories: Functions = {
    interval: (args) => interval(args, session),
    topic: (args) => session.topics.channel(args.string(0)),
    value: (args) => {
      const value = args.optionalClosure()?.call() ?? (args.length > 0 ? args.value(0) : null);
      return isDataflow(value)
        ? fail('channel.value() needs a plain value, not a channel.')
        : toChannel(session, value);
    },
  };
  for (const [name, list] of Object.entries(listers)) {
    factories[name] = (args) => {
      const channel = session.node('ORIGIN', `channel.${name}`).output(false);
      channel.emitAll(list(args, session));
      channel.close();
      return channel;
    };
  }
  for (const name of ['create', 'fromLineage', 'fromSRA', 'watchPath']) {
    factories[name] = () => unsupported(`channel.${name}`);
  }
  return new Namespace('channel', factories);
}
