import type { ReactNode } from 'react';
import type { TaskTrace } from '../../../pipeline/index.ts';
import { countOf } from '../ui/format.ts';
import { Heading } from './parts.tsx';
import { TaskList } from './TaskList.tsx';

export function Resumed({ tasks }: { tasks: TaskTrace[] }): ReactNode {
  const cached = tasks.filter(({ status }) => status === 'cached');
  const others = tasks.filter(({ status }) => status !== 'cached');
  return (
    <>
      <Heading>{countOf(others.length, 'task')} ran again</Heading>
      <TaskList tasks={others} />
      <Heading>{countOf(cached.length, 'task')} came from the cache</Heading>
      <TaskList tasks={cached} />
    </>
  );
}
