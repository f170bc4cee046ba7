import { contains, relative } from '../files/paths.ts';
import type { Task } from '../process/task.ts';
import type { Session } from '../runtime/session.ts';
import { digest } from '../values/digest.ts';
import {
  type FileOutputSpec,
  type LineageRecord,
  lineageVersion as version,
  type WorkflowRunSpec,
} from './records.ts';
import { addressOf } from './task-spec.ts';

/** Writes the lineage records of one run. */
export class Recorder {
  readonly records: Record<string, LineageRecord>;
  /** The hashes of the tasks that ended well, in that order. */
  readonly tasks: string[] = [];
  /** The address of each published file, by its absolute path. */
  readonly published = new Map<string, string>();
  readonly #session: Session;
  readonly #run: string;
  readonly #checksums = new WeakMap<Uint8Array, string>();

  constructor(session: Session, run: string, earlier: Record<string, LineageRecord>) {
    this.#session = session;
    this.#run = run;
    this.records = { ...earlier };
  }

  checksum(path: string): string {
    const parts = [...this.#session.files.tree(path, '')].map(([name, bytes]) => {
      if (bytes && !this.#checksums.has(bytes)) this.#checksums.set(bytes, digest(bytes));
      return [name, bytes && this.#checksums.get(bytes)];
    });
    return (parts.length === 1 && parts[0]?.[1]) || digest(JSON.stringify(parts));
  }

  addRun(spec: WorkflowRunSpec): void {
    this.records[this.#run] = { version, kind: 'WorkflowRun', spec };
  }

  /** A reused task keeps the records of the run that made it. */
  addTask({ hash, name, spec, attempt, outputPaths, status }: Task): void {
    const lid = `lid://${hash}`;
    this.tasks.push(hash);
    if (status !== 'cached' || !this.records[lid]) {
      this.records[lid] = {
        version,
        kind: 'TaskRun',
        spec: { name, ...spec, script: attempt.script.text, workflowRun: this.#run },
      };
    }
    for (const path of outputPaths) {
      const address = addressOf(this.#session.path(path));
      if (status !== 'cached' || !this.records[address])
        this.#addFile(address, path, { source: lid, taskRun: lid, labels: [] });
    }
  }

  addPublished(source: string, target: string, outputDir: string, labels: string[]): void {
    const { files } = this.#session;
    const name = contains(outputDir, target)
      ? relative(outputDir, target)
      : files.portable(target).replace(/^\//, '');
    const address = `${this.#run}/${name}`;
    this.published.set(target, address);
    this.#addFile(address, target, {
      source: source === target ? this.#run : addressOf(this.#session.path(source)),
      taskRun: null,
      labels,
    });
  }

  #addFile(
    address: string,
    path: string,
    origin: Pick<FileOutputSpec, 'source' | 'taskRun' | 'labels'>,
  ): void {
    const { files } = this.#session;
    const spec = {
      path: files.portable(path),
      checksum: this.checksum(path),
      size: files.size(path),
      workflowRun: this.#run,
      ...origin,
    };
    this.records[address] = { version, kind: 'FileOutput', spec };
  }
}
