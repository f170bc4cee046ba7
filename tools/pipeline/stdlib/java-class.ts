import { Decimal } from '../values/decimal.ts';
import { TypeValue } from '../values/type-value.ts';
import { entryOf, typeNameOf, type Value } from '../values/value.ts';

const qualifiedNames: Record<string, string> = {
  Bag: 'nextflow.util.ArrayBag',
  Boolean: 'java.lang.Boolean',
  Duration: 'nextflow.util.Duration',
  Float: 'java.lang.Double',
  Integer: 'java.lang.Integer',
  List: 'java.util.ArrayList',
  Map: 'java.util.LinkedHashMap',
  MemoryUnit: 'nextflow.util.MemoryUnit',
  Path: 'sun.nio.fs.UnixPath',
  Set: 'java.util.LinkedHashSet',
  String: 'java.lang.String',
};

function qualifiedNameOf(value: Value): string {
  if (value instanceof Decimal) return 'java.math.BigDecimal';
  if (typeof value === 'bigint' && BigInt.asIntN(32, value) !== value) return 'java.lang.Long';
  return entryOf(qualifiedNames, typeNameOf(value)) ?? typeNameOf(value);
}

/** What `getClass()` gives: the class that the value would have in Nextflow. */
export class JavaClass extends TypeValue {
  readonly #name: string;

  constructor(value: Value) {
    const name = qualifiedNameOf(value);
    super(
      name.replace(/.*\./, ''),
      (other) => qualifiedNameOf(other) === name,
      {},
      { canonicalName: name, name },
    );
    this.#name = name;
  }

  override toString(): string {
    return `class ${this.#name}`;
  }
}
