/** What keeps one client of a public server from starving the others. */
export interface Limits {
  bodyBytes: number;
  executions: number;
  executionsPerClient: number;
  /** In one execution. */
  tasks: number;
  /** In all executions together, which bounds the server's memory. */
  totalTasks: number;
  /** The vertices of one execution. It may have four times as many edges. */
  vertices: number;
  nodes: number;
  /** From one client, which may save up ten seconds' worth. */
  requestsPerSecond: number;
  /** An execution that gets no request for this long is deleted. */
  idleSeconds: number;
}

export const defaultLimits: Limits = {
  bodyBytes: 2 ** 21,
  executions: 200,
  executionsPerClient: 100,
  tasks: 20_000,
  totalTasks: 250_000,
  vertices: 2000,
  nodes: 500,
  requestsPerSecond: 2000,
  idleSeconds: 600,
};
