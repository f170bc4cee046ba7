import { assignTo } from '../dataflow/group.ts';
import { fail, PipelineError } from '../errors.ts';
import { matchesGlob } from '../files/glob.ts';
import { ExceptionValue } from '../stdlib/classes.ts';
import { mapper } from '../stdlib/iterables.ts';
import { show } from '../values/format.ts';
import { inspect } from '../values/inspect.ts';
import { printJson } from '../values/json.ts';
import { Callable, type Value } from '../values/value.ts';
import { expand, type Operators, type Use } from './operator.ts';

function passThrough(use: Use, action: (item: Value) => void): Value {
  return expand(use, 'same', (item) => {
    action(item);
    return [item];
  });
}

function isDumped({ session }: Use, tag: string): boolean {
  return session.options.dumpChannels?.some((glob) => matchesGlob(glob, tag)) ?? false;
}

function subscribe({ source, args, node }: Use): Value {
  const action = args.optionalClosure();
  const options = args.options(['onComplete', 'onError', 'onNext']);
  const handler = (name: string): Callable | undefined => {
    const given = options.get(name);
    return given === undefined || given instanceof Callable ? given : fail(`"${name}" needs a closure.`);
  };
  const [onNext, onComplete, onError] = [
    action ?? handler('onNext'),
    handler('onComplete'),
    handler('onError'),
  ];
  let hasFailed = false;
  node.listen(source, {
    next: (item) => {
      try {
        if (!hasFailed) onNext?.call(item);
      } catch (error) {
        if (!onError || !(error instanceof PipelineError) || error.kind !== 'script') throw error;
        hasFailed = true;
        onError.call(new ExceptionValue('Exception', error.message));
      }
    },
    done: () => hasFailed || onComplete?.call(),
  });
  return source;
}

export const viewing: Operators = {
  dump: (use) => {
    const render = use.args.optionalClosure();
    const options = use.args.options(['pretty', 'tag']);
    const tag = options.text('tag');
    return passThrough(use, (item) => {
      if (!isDumped(use, tag ?? '')) return;
      const text = render
        ? show(render.call(item))
        : options.flag('pretty')
          ? printJson(item, '')
          : inspect(item);
      use.session.print(`[DUMP${tag ? `: ${tag}` : ''}] ${text}\n`);
    });
  },
  subscribe,
  tap: (use) => {
    const output = passThrough(use, () => {});
    assignTo(use.args, output);
    return output;
  },
  view: (use) => {
    const map = mapper(use.args);
    const options = use.args.options(['newLine', 'tag']);
    const tag = options.text('tag');
    const end = options.flag('newLine', true) ? '\n' : '';
    return passThrough(use, (item) => {
      if (tag === undefined || isDumped(use, tag)) use.session.print(show(map(item)) + end);
    });
  },
};
