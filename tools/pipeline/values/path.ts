import type { FileSystem } from '../files/file-system.ts';
import { baseName } from '../files/paths.ts';
import { Ordered } from './equality.ts';
import type { Value } from './value.ts';

export class PathValue extends Ordered {
  readonly typeName = 'Path';
  readonly files: FileSystem;
  /** Absolute, or relative to the launch directory, or a URL. */
  readonly path: string;
  /** Inside a task, a file goes by its name in the work directory. */
  readonly stagedAs: string | undefined;

  constructor(files: FileSystem, path: string, stagedAs?: string) {
    super();
    this.files = files;
    this.path = path;
    this.stagedAs = stagedAs;
  }

  get absolute(): string {
    return this.files.resolve(this.path);
  }

  get name(): string {
    return this.stagedAs ?? baseName(this.path);
  }

  /** What Groovy iterates over. Scripts rely on it to treat one staged file as a list of one. */
  get names(): PathValue[] {
    const names = this.toString().split('/').filter(Boolean);
    return names.length === 1 ? [this] : names.map((name) => this.at(name));
  }

  at(path: string): PathValue {
    return new PathValue(this.files, path);
  }

  sortKey(): Value {
    return this.toString();
  }

  override key(): string {
    return `Path(${JSON.stringify(this.path)})`;
  }

  override toString(): string {
    return this.stagedAs ?? this.path;
  }
}
