import { keepTime } from '../limits.ts';
import { GroupKey, ValueMap } from './map.ts';
import { PathValue } from './path.ts';
import { Bag, fill, Range, type Value, ValueSet } from './value.ts';

/** A copy of a value, with each file in it replaced, however deep it lies. */
export function mapPaths(value: Value, replace: (path: PathValue) => Value): Value {
  keepTime();
  if (value instanceof PathValue) return replace(value);
  if (value instanceof GroupKey) return new GroupKey(mapPaths(value.target, replace), value.size);
  if (value instanceof ValueMap) {
    return value.with(value.entries().map(([key, item]) => [key, mapPaths(item, replace)]));
  }
  if (!Array.isArray(value) || value instanceof Range) return value;
  const items = value.map((item) => mapPaths(item, replace));
  if (value instanceof ValueSet) return fill(new ValueSet(), items);
  return value instanceof Bag ? fill(new Bag(), items) : items;
}

export function pathsIn(value: Value): PathValue[] {
  const paths: PathValue[] = [];
  mapPaths(value, (path) => {
    paths.push(path);
    return path;
  });
  return paths;
}
