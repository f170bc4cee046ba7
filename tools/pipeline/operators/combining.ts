import type { Channel } from '../dataflow/channel.ts';
import { asChannel, isDataflow, spreadGroups } from '../dataflow/group.ts';
import { fail } from '../errors.ts';
import { asList, type Options } from '../values/args.ts';
import { keyOf } from '../values/equality.ts';
import { describe, show } from '../values/format.ts';
import { ValueMap } from '../values/map.ts';
import type { Value } from '../values/value.ts';
import { entryFor, type Operators, positions, splitTuple, type Use } from './operator.ts';

/** The items that have come from the left and from the right under one key. */
type Sides = [left: Value[], right: Value[]];

function allSources({ source, args }: Use): Channel[] {
  return [source, ...spreadGroups(args.rest().flat()).map((value) => asChannel(value, `${args.name}()`))];
}

interface Pairing {
  keyOf(item: Value): Value;
  pair(left: Value, right: Value): Value;
  /** Each item pairs once, with the first that is free, in place of with all. */
  once?: boolean;
  check?(item: Value, side: number): void;
  leftovers?(sides: Sides[]): Value[];
}

/** Emits the pairs of items, one from each channel, that share a key. */
function pairUp({ source, node }: Use, other: Channel, pairing: Pairing, isValue = false): Channel {
  const output = node.output(isValue);
  const byKey = new Map<string, Sides>();
  const receive = (item: Value, side: number): void => {
    pairing.check?.(item, side);
    const [left, right] = entryFor<Sides>(byKey, keyOf(pairing.keyOf(item)), () => [[], []]);
    const [own, opposite] = side === 0 ? [left, right] : [right, left];
    const partners = pairing.once ? opposite.splice(0, 1) : opposite;
    for (const partner of partners)
      output.emit(side === 0 ? pairing.pair(item, partner) : pairing.pair(partner, item));
    if (!pairing.once || partners.length === 0) own.push(item);
  };
  node.listenToAll([source, other], receive, () => {
    output.emitAll(pairing.leftovers?.([...byKey.values()]) ?? []);
    output.close();
  });
  return output;
}

function joinedTuple(left: Value, right: Value, by: number[]): Value[] {
  const { key, rest } = splitTuple(left, by);
  return [...key, ...rest, ...splitTuple(right, by).rest];
}

function asRecord(item: Value, operator: string): ValueMap {
  return item instanceof ValueMap
    ? item
    : fail(`This form of ${operator}() needs records, but got ${describe(item)}.`);
}

/** `combine(name: value, ...)` adds fields to each record. */
function addFields({ source, node }: Use, fields: ValueMap): Channel {
  const waited = fields
    .entries()
    .flatMap(([name, value]) =>
      isDataflow(value) ? [{ name, channel: asChannel(value, 'combine()') }] : [],
    );
  const queue = waited.find(({ channel }) => !channel.isValue);
  if (queue) fail(`The field "${show(queue.name)}" needs a value or a dataflow value, not a channel.`);
  const output = node.output(source.isValue);
  const add = ([item = null, ...values]: Value[]): void => {
    const record = asRecord(item, 'combine');
    const arrived = waited.map(({ name }, index) => [name, values[index] ?? null] as const);
    output.emit(record.with([...record.entries(), ...fields.entries(), ...arrived]));
  };
  node.zip([source, ...waited.map(({ channel }) => channel)], add, () => output.close());
  return output;
}

function combine(use: Use): Value {
  const { args, source, session } = use;
  if (args.length === 1 && args.peek(0) instanceof ValueMap) return addFields(use, args.map(0));
  const by = positions(args.options(['by', 'flat'])) ?? [];
  const right = args.value(0);
  const other = Array.isArray(right)
    ? session.node('ORIGIN', 'list').output(false)
    : asChannel(right, 'combine()');
  if (Array.isArray(right)) {
    other.emitAll(right);
    other.close();
  }
  const pairing: Pairing = {
    keyOf: (item) => splitTuple(item, by).key,
    pair: (a, b) => joinedTuple(a, b, by),
  };
  return pairUp(use, other, pairing, source.isValue && other.isValue && session.isTyped(use.node.span));
}

function joinRecords(use: Use, other: Channel, field: string, options: Options): Channel {
  return pairUp(use, other, {
    keyOf: (item) =>
      asRecord(item, 'join').get(field) ?? fail(`join() found no field "${field}" in ${describe(item)}.`),
    pair: (left, right) =>
      asRecord(left, 'join').with([left, right].flatMap((item) => asRecord(item, 'join').entries())),
    leftovers: (groups) =>
      options.flag('remainder')
        ? (groups.filter((sides) => sides.some((side) => side.length === 0)).flat(2) as Value[])
        : [],
  });
}

function join(use: Use): Value {
  const options = use.args.options(['by', 'failOnDuplicate', 'failOnMismatch', 'remainder']);
  const other = asChannel(use.args.value(0), 'join()');
  const field = options.get('by');
  if (typeof field === 'string') return joinRecords(use, other, field, options);
  const by = positions(options) ?? [0];
  const keyFor = (item: Value): Value[] => splitTuple(item, by).key;
  const seen = new Set<string>();
  let hasValues = false;
  const unwrap = (tuple: Value[]): Value => (tuple.length === 1 ? (tuple[0] ?? null) : tuple);
  const padded = (item: Value, side: number): Value => {
    const { key, rest } = splitTuple(item, by);
    if (options.flag('failOnMismatch')) fail(`join() found no match for the key ${show(unwrap(key))}.`);
    if (!hasValues) return unwrap(key);
    return side === 0 ? [...key, ...rest, null] : [...key, null, ...rest];
  };
  return pairUp(use, other, {
    keyOf: keyFor,
    once: true,
    pair: (left, right) => unwrap(joinedTuple(left, right, by)),
    check: (item, side) => {
      hasValues ||= asList(item).length > by.length;
      const isRepeat = seen.size === seen.add(side + keyOf(keyFor(item))).size;
      if (isRepeat && options.flag('failOnDuplicate')) {
        fail(
          `join() got the key ${show(unwrap(keyFor(item)))} twice from its ${side === 0 ? 'left' : 'right'} channel.`,
        );
      }
    },
    leftovers: (groups) =>
      options.flag('remainder') || options.flag('failOnMismatch')
        ? groups.flatMap((sides) => sides.flatMap((items, side) => items.map((item) => padded(item, side))))
        : [],
  });
}

function firstEntry(item: Value): Value {
  return (item instanceof ValueMap ? item.values() : asList(item))[0] ?? null;
}

function concat(use: Use): Value {
  const output = use.node.output(false);
  const lanes = allSources(use).map((source) => ({ source, held: [] as Value[], isOpen: true }));
  let current = 0;
  const advance = (): void => {
    for (let lane = lanes[current]; lane; lane = lanes[++current]) {
      output.emitAll(lane.held.splice(0));
      if (lane.isOpen) return;
    }
    output.close();
  };
  for (const lane of lanes) {
    use.node.listen(lane.source, {
      next: (item) => {
        lane.held.push(item);
        advance();
      },
      done: () => {
        lane.isOpen = false;
        advance();
      },
    });
  }
  return output;
}

export const combining: Operators = {
  combine,
  concat,
  cross: (use) => {
    const closure = use.args.optionalClosure();
    return pairUp(use, asChannel(use.args.value(0), 'cross()'), {
      keyOf: (item) => (closure ? closure.call(item) : firstEntry(item)),
      pair: (left, right) => [left, right],
    });
  },
  join,
  merge: (use) => {
    const closure = use.args.optionalClosure();
    const isFlat = use.args.options(['flat']).flag('flat', true);
    const output = use.node.output(use.source.isValue);
    const next = (items: Value[]): void =>
      output.emit(closure ? closure.call(...items) : isFlat ? items.flatMap(asList) : items);
    use.node.zip(allSources(use), next, () => output.close());
    return output;
  },
  mix: (use) => {
    const output = use.node.output(false);
    use.node.listenToAll(
      allSources(use),
      (item) => output.emit(item),
      () => output.close(),
    );
    return output;
  },
};
