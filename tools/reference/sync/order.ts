import { compareNames } from '../collections.ts';

export type Order<Item> = (a: Item, b: Item) => number;

/** The parts of a name, outermost first. An operation's method comes after its path. */
export function segmentsOf(name: string): string[] {
  const [, method, path] = /^([A-Z]+) (\/.*)$/.exec(name) ?? [];
  return method && path
    ? [...path.split('/').filter(Boolean), ` ${method}`]
    : name.replace(/\[\d*\]/g, '').split('.');
}

export function sharedSegments(a: string, b: string): number {
  const [first, second] = [segmentsOf(a), segmentsOf(b)];
  const differs = first.findIndex((segment, at) => segment !== second[at]);
  return differs < 0 ? first.length : differs;
}

export function alphabetically(a: string, b: string): number {
  const at = sharedSegments(a, b);
  return compareNames(segmentsOf(a)[at] ?? '', segmentsOf(b)[at] ?? '');
}

/** `aws.region` comes before `aws.batch.cliPath`. */
export function leavesFirst(a: string, b: string): number {
  const at = sharedSegments(a, b);
  const isScope = (name: string): number => Number(segmentsOf(name).length > at + 1);
  return isScope(a) - isScope(b) || alphabetically(a, b);
}

/** The order that most neighbours in these lists keep. Nothing if the author has one of their own. */
export function prevailingOrder<Item>(lists: Item[][], orders: Order<Item>[]): Order<Item> | undefined {
  const pairs = lists.flatMap((list) => list.slice(1).map((item, at) => [list[at] as Item, item] as const));
  const kept = orders.map((order) => pairs.filter(([a, b]) => order(a, b) <= 0).length);
  const most = Math.max(...kept);
  return most >= (pairs.length * 2) / 3 ? orders[kept.indexOf(most)] : undefined;
}

/** How many of the items go before a new one, so that the fewest are on its wrong side. */
export function positionAmong<Item>(items: Item[], added: Item, order: Order<Item> | undefined): number {
  if (!order) return items.length;
  let [best, lowest, wrong] = [0, 0, 0];
  for (const [index, item] of items.entries()) {
    wrong += order(item, added) <= 0 ? -1 : 1;
    if (wrong <= lowest) [best, lowest] = [index + 1, wrong];
  }
  return best;
}
