import { operations } from './operations.ts';
import type { Answer, Call } from './protocol.ts';

const send = (answer: Answer): void => self.postMessage(answer);

self.onmessage = async ({ data: { id, name, input } }: MessageEvent<Call>): Promise<void> => {
  try {
    send({ id, result: await operations[name](input as never, (progress) => send({ progress })) });
  } catch (error) {
    send({ id, error: error instanceof Error ? error.message : String(error) });
  }
};
