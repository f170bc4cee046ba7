import { toChannel } from '../dataflow/factories.ts';
import { ChannelGroup } from '../dataflow/group.ts';
import type { Run } from '../runtime/run.ts';
import type { ProcessNode } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import { Component, type Module } from '../workflow/component.ts';
import { Processor } from './processor.ts';

export class Process extends Component {
  readonly typeName = 'Process';
  readonly arity: number;
  readonly run: Run;
  readonly node: ProcessNode;
  readonly module: Module;

  constructor(run: Run, node: ProcessNode, module: Module, name: string) {
    super(run.session, name);
    this.arity = node.legacyInputs.length + node.inputs.length;
    this.run = run;
    this.node = node;
    this.module = module;
  }

  withName(name: string): Process {
    return new Process(this.run, this.node, this.module, name);
  }

  protected connect(qualifiedName: string, inputs: Value[]): ChannelGroup {
    const { outputs } = new Processor(
      this,
      qualifiedName,
      inputs.map((input) => toChannel(this.session, input)),
    );
    return new ChannelGroup(
      this.toString(),
      outputs.filter(({ port }) => !port.isTopicOnly).map(({ port, channel }) => [port.name, channel]),
    );
  }
}
