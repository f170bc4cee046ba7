import * as z from 'zod';
import { type Route, route } from './route.ts';
import * as schemas from './schemas.ts';

const scheduler = '/v1/scheduler/{execution}';
const demo = '/demo/{execution}';
const uids = z.array(z.int());
const unknownTask = 'The task is unknown.';

const schedulerRoutes = [
  route({
    operationId: 'registerExecution',
    method: 'post',
    path: scheduler,
    summary: 'Register an execution',
    description: 'A name that is in use is refused.',
    body: schemas.executionConfig,
    notFound: 'The strategy is unknown.',
    handle: ({ registry, name, body, client }) => registry.create(name, body, client),
  }),
  route({
    operationId: 'deleteExecution',
    method: 'delete',
    path: scheduler,
    summary: 'Delete an execution',
    handle: ({ registry, name }) => registry.delete(name),
  }),
  route({
    operationId: 'addVertices',
    method: 'post',
    path: `${scheduler}/DAG/vertices`,
    summary: 'Add vertices to the DAG',
    body: z.array(schemas.vertex),
    handle: ({ execution, body }) => execution().changeDag((dag) => dag.addVertices(body)),
  }),
  route({
    operationId: 'removeVertices',
    method: 'delete',
    path: `${scheduler}/DAG/vertices`,
    summary: 'Remove vertices and their edges',
    body: uids,
    handle: ({ execution, body }) => execution().changeDag((dag) => dag.removeVertices(body)),
  }),
  route({
    operationId: 'addEdges',
    method: 'post',
    path: `${scheduler}/DAG/edges`,
    summary: 'Add edges to the DAG',
    description: 'If any names an unknown vertex or closes a cycle, none is added.',
    body: z.array(schemas.edge),
    handle: ({ execution, body }) => execution().changeDag((dag) => dag.addEdges(body)),
  }),
  route({
    operationId: 'removeEdges',
    method: 'delete',
    path: `${scheduler}/DAG/edges`,
    summary: 'Remove edges',
    body: uids,
    handle: ({ execution, body }) => execution().changeDag((dag) => dag.removeEdges(body)),
  }),
  route({
    operationId: 'startBatch',
    method: 'put',
    path: `${scheduler}/startBatch`,
    summary: 'Open a batch',
    description: 'No task of a batch is placed until the batch is closed and all its pods exist.',
    handle: ({ execution }) => execution().batches.start(),
  }),
  route({
    operationId: 'endBatch',
    method: 'put',
    path: `${scheduler}/endBatch`,
    summary: 'Close the batch',
    body: z.int().nonnegative().describe('The count of tasks in the batch.'),
    handle: ({ execution }) => execution().batches.end(),
  }),
  route({
    operationId: 'registerTask',
    method: 'post',
    path: `${scheduler}/task/{id}`,
    summary: 'Register a task',
    body: schemas.taskConfig,
    reply: z.object({}),
    handle: ({ registry, execution, id, body }) => {
      const owner = execution();
      registry.checkRoomForTask();
      owner.addTask(id, body);
      return {};
    },
  }),
  route({
    operationId: 'getTask',
    method: 'get',
    path: `${scheduler}/task/{id}`,
    summary: "Read a task's state",
    reply: schemas.taskStatus,
    notFound: unknownTask,
    handle: ({ execution, id }) => execution().taskStatus(id),
  }),
  route({
    operationId: 'deleteTask',
    method: 'delete',
    path: `${scheduler}/task/{id}`,
    summary: 'Withdraw a task and remove its pod',
    notFound: unknownTask,
    handle: ({ execution, id }) => execution().removeTask(id),
  }),
  route({
    operationId: 'addMetrics',
    method: 'post',
    path: `${scheduler}/metrics/task/{id}`,
    summary: "Report a finished task's metrics",
    body: schemas.taskMetrics,
    notFound: unknownTask,
    handle: ({ execution, id, body }) => execution().addMetrics(id, body.peakRss),
  }),
  route({
    operationId: 'publishFiles',
    method: 'post',
    path: '/v1/file/{execution}/publish',
    summary: 'Publish the remaining files',
    description: 'Clients send this at shutdown. No files are held here, so it does nothing.',
    handle: ({ execution }) => void execution(),
  }),
];

const clusterRoutes = [
  route({
    operationId: 'getExecution',
    method: 'get',
    path: demo,
    summary: 'Read the clock, the nodes and the ranks',
    reply: schemas.executionStatus,
    handle: ({ execution }) => execution().status(),
  }),
  route({
    operationId: 'configureCluster',
    method: 'put',
    path: `${demo}/cluster`,
    summary: 'Set the nodes and the seed',
    description: 'Accepted until the first pod exists.',
    body: schemas.clusterConfig,
    reply: schemas.executionStatus,
    handle: ({ execution, body }) => execution().configureCluster(body),
  }),
  route({
    operationId: 'createPods',
    method: 'post',
    path: `${demo}/pods`,
    summary: 'Create the pods of registered tasks',
    body: z.array(schemas.pod),
    handle: ({ execution, body }) => execution().addPods(body),
  }),
  route({
    operationId: 'advanceClock',
    method: 'post',
    path: `${demo}/advance`,
    summary: 'Place pods and advance the clock',
    description:
      'Pods are placed only here. A very long advance returns early with pods still running: ask again.',
    body: schemas.advanceRequest,
    reply: schemas.advanceReply,
    handle: ({ execution, body }) => execution().advance(body),
  }),
];

const serviceRoutes = [
  route({
    operationId: 'getHealth',
    method: 'get',
    path: '/health',
    summary: 'Check that the server is up',
    reply: schemas.healthReply,
    handle: () => ({ status: 'UP', demo: 1 }) as const,
  }),
];

export const routeGroups: { name: string; description: string; routes: Route[] }[] = [
  { name: 'Scheduler', description: 'The Common Workflow Scheduler interface.', routes: schedulerRoutes },
  {
    name: 'Cluster',
    description: 'The simulated cluster, which stands in for Kubernetes.',
    routes: clusterRoutes,
  },
  { name: 'Service', description: 'The server itself.', routes: serviceRoutes },
];
