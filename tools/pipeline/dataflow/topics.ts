import type { Channel } from './channel.ts';
import { type Flow, FlowNode } from './flow.ts';

interface Topic {
  node: FlowNode;
  channel: Channel;
  openSources: number;
}

/** Channels that any process may send to by name. Each ends when all its senders have. */
export class Topics {
  readonly #flow: Flow;
  readonly #topics = new Map<string, Topic>();

  constructor(flow: Flow) {
    this.#flow = flow;
  }

  channel(name: string): Channel {
    return this.#topic(name).channel;
  }

  addSource(name: string, source: Channel): void {
    const topic = this.#topic(name);
    topic.openSources++;
    topic.node.listen(source, { next: (item) => topic.channel.emit(item), done: () => this.#release(topic) });
  }

  #topic(name: string): Topic {
    const known = this.#topics.get(name);
    if (known) return known;
    const node = new FlowNode(this.#flow, 'OPERATOR', `topic ${name}`, undefined);
    // It stays open until the workflow has been evaluated, since a sender may yet be called.
    const topic = { node, channel: node.output(false), openSources: 1 };
    node.later(() => this.#release(topic));
    this.#topics.set(name, topic);
    return topic;
  }

  #release(topic: Topic): void {
    if (--topic.openSources === 0) topic.channel.close();
  }
}
