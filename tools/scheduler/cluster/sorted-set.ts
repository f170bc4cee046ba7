import { draw } from '../random.ts';

interface Branch<T> {
  item: T;
  weight: number;
  /** The least weight here or below. */
  lightest: number;
  height: number;
  left: Tree<T>;
  right: Tree<T>;
}

type Tree<T> = Branch<T> | undefined;

/** A treap that also finds its first item under a weight in logarithmic time. `compare` must be a total order. */
export class SortedSet<T> {
  readonly #compare: (a: T, b: T) => number;
  #root: Tree<T>;
  #added = 0;

  constructor(compare: (a: T, b: T) => number) {
    this.#compare = compare;
  }

  add(item: T, weight = 0): void {
    const [before, after] = this.#split(this.#root, item);
    const height = draw(this.#added++);
    const leaf = { item, weight, lightest: weight, height, left: undefined, right: undefined };
    this.#root = join(join(before, leaf), after);
  }

  delete(item: T): void {
    this.#root = this.#without(this.#root, item);
  }

  first(maxWeight = Infinity): T | undefined {
    let tree = this.#root;
    while (tree) {
      if (tree.left && tree.left.lightest <= maxWeight) tree = tree.left;
      else if (tree.weight <= maxWeight) return tree.item;
      else tree = tree.right;
    }
    return undefined;
  }

  reweigh(weigh: (item: T) => number): void {
    visitUpwards(this.#root, (branch) => {
      branch.weight = weigh(branch.item);
      update(branch);
    });
  }

  /** Call this when `compare` has changed its answers. */
  resort(): void {
    const old = this.#root;
    this.#root = undefined;
    visitUpwards(old, ({ item, weight }) => this.add(item, weight));
  }

  #split(tree: Tree<T>, item: T): [Tree<T>, Tree<T>] {
    if (!tree) return [undefined, undefined];
    if (this.#compare(tree.item, item) < 0) {
      const [before, after] = this.#split(tree.right, item);
      tree.right = before;
      return [update(tree), after];
    }
    const [before, after] = this.#split(tree.left, item);
    tree.left = after;
    return [before, update(tree)];
  }

  #without(tree: Tree<T>, item: T): Tree<T> {
    if (!tree) return undefined;
    if (tree.item === item) return join(tree.left, tree.right);
    if (this.#compare(item, tree.item) < 0) tree.left = this.#without(tree.left, item);
    else tree.right = this.#without(tree.right, item);
    return update(tree);
  }
}

function join<T>(left: Tree<T>, right: Tree<T>): Tree<T> {
  if (!left || !right) return left ?? right;
  if (left.height > right.height) {
    left.right = join(left.right, right);
    return update(left);
  }
  right.left = join(left, right.left);
  return update(right);
}

function update<T>(branch: Branch<T>): Branch<T> {
  const { weight, left, right } = branch;
  branch.lightest = Math.min(weight, left?.lightest ?? weight, right?.lightest ?? weight);
  return branch;
}

function visitUpwards<T>(tree: Tree<T>, visit: (branch: Branch<T>) => void): void {
  if (!tree) return;
  visitUpwards(tree.left, visit);
  visitUpwards(tree.right, visit);
  visit(tree);
}
