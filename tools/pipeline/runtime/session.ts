import type { VertexType } from '../../scheduler/wire.ts';
import { Flow, FlowNode } from '../dataflow/flow.ts';
import { Topics } from '../dataflow/topics.ts';
import { PipelineError, plural, toProblem } from '../errors.ts';
import { FileSystem, workRoot } from '../files/file-system.ts';
import { parentOf } from '../files/paths.ts';
import { defaultLimits, exceeded, Meter } from '../limits.ts';
import { operatorTable } from '../operators/index.ts';
import type { Limits, Project, RunOptions } from '../options.ts';
import { construct } from '../stdlib/classes.ts';
import { Random } from '../stdlib/random.ts';
import type { Source, Span } from '../syntax/source.ts';
import type { Missing, OutputChunk, Problem, ProblemKind } from '../trace.ts';
import { digest } from '../values/digest.ts';
import { keyOf } from '../values/equality.ts';
import { PathValue } from '../values/path.ts';
import type { Value } from '../values/value.ts';
import type { Frame } from '../workflow/component.ts';
import { compose } from '../workflow/pipes.ts';
import { Interpreter, placeOfFault } from './interpreter.ts';

export type SessionOptions = Project & Partial<RunOptions>;

const mostNotes = 100;

/** What all parts of one run share: its files, its console, its clock and its dataflow. */
export class Session {
  readonly options: SessionOptions;
  readonly limits: Limits;
  readonly files: FileSystem;
  readonly meter: Meter;
  readonly random: Random;
  readonly interpreter: Interpreter;
  readonly flow: Flow;
  readonly topics: Topics;
  readonly mainPath: string;
  readonly projectDir: string;
  readonly output: OutputChunk[] = [];
  readonly notes: Problem[] = [];
  readonly published = new Map<string, Uint8Array>();
  /** The scripts that have `nextflow.enable.types`. */
  readonly typedSources = new Set<Source>();
  /** The workflows that are being evaluated, outermost first. */
  readonly frames: Frame[] = [];
  /** Set while an output's `path` closure runs, to receive each `file >> target`. */
  onPublishArrow: ((source: Value, target: Value) => void) | undefined;
  /** Simulated milliseconds. */
  now = 0;
  /** What `sleep()` has asked for, which adds to the runtime of an `exec` task. */
  slept = 0;
  #printed = 0;

  constructor(options: SessionOptions) {
    this.options = options;
    this.limits = { ...defaultLimits, ...options.limits };
    this.files = new FileSystem(
      options.launchDir ?? '/pipeline',
      options.files,
      this.limits.storage,
      (message) => this.note('warning', 'script', message),
    );
    this.meter = new Meter(this.limits.steps);
    this.random = new Random(options.seed ?? 0);
    this.flow = new Flow(this.meter, operatorTable(this));
    this.topics = new Topics(this.flow);
    this.mainPath = this.files.resolve(options.main ?? 'main.nf');
    this.projectDir = parentOf(this.mainPath);
    this.interpreter = new Interpreter({
      meter: this.meter,
      construct: (className, args) => construct(className, args, this),
      compose: (left, node, scope) => compose(this, left, node, scope),
    });
  }

  /** The place of the call that is being made. */
  get callSite(): Span | undefined {
    const call = this.interpreter.currentCall;
    return call && placeOfFault(call);
  }

  node(type: VertexType, label: string): FlowNode {
    return new FlowNode(this.flow, type, label, this.callSite);
  }

  isTyped(span: Span | undefined): boolean {
    return span !== undefined && this.typedSources.has(span.source);
  }

  path(path: string): PathValue {
    return new PathValue(this.files, path);
  }

  readSource(path: string): Source {
    return { name: this.files.portable(path), text: this.files.readText(path) };
  }

  /** The same contents get the same folder, so that a resumed run finds its inputs unchanged. */
  temporaryFolder(contents: Value): string {
    return `${workRoot}/tmp/${digest(keyOf(contents)).slice(2)}`;
  }

  print(text: string, stream: OutputChunk['stream'] = 'stdout'): void {
    this.#printed += text.length;
    this.meter.step(20);
    if (this.#printed > this.limits.output)
      exceeded(`The output passed the limit of ${plural(this.limits.output, 'character')}.`);
    const last = this.output.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.output.push({ stream, text });
    this.options.onOutput?.({ stream, text });
  }

  /** Each message is noted once. */
  note(
    severity: 'warning' | 'info',
    kind: ProblemKind,
    message: string,
    span?: Span,
    missing?: Missing,
  ): void {
    if (this.notes.length >= mostNotes || this.notes.some((note) => note.message === message)) return;
    this.notes.push(toProblem(Object.assign(new PipelineError(kind, message, span), { missing }), severity));
  }
}
