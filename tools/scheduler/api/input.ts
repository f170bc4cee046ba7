import type * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { formatBytes } from '../bytes.ts';
import { Refusal } from '../refusal.ts';

export function validate<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const place = issue?.path.length ? ` at ${toDotPath(issue.path)}` : '';
  throw new Refusal(
    400,
    `The ${subject} is invalid${place}: ${issue?.message.replace('Invalid input: ', '')}.`,
  );
}

export async function readJson(request: Request, maxBytes: number): Promise<unknown> {
  const text = await readText(request, maxBytes);
  if (text.trim() === '') throw new Refusal(400, 'The request needs a JSON body.');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The body is not JSON: ${(error as Error).message}.`);
  }
}

async function readText(request: Request, maxBytes: number): Promise<string> {
  const checkSize = (bytes: number): void => {
    if (bytes > maxBytes) throw new Refusal(413, `The body is larger than ${formatBytes(maxBytes)}.`);
  };
  const declared = request.headers.get('content-length');
  checkSize(Number(declared));
  try {
    // The HTTP server holds a body to its declared length. Firefox has no `body` stream on a request.
    if (declared !== null || !request.body) return await request.text();
    const reader = request.body.getReader();
    const decoder = new TextDecoder();
    let [text, bytes] = ['', 0];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      bytes += chunk.value.length;
      checkSize(bytes);
      text += decoder.decode(chunk.value, { stream: true });
    }
    return text + decoder.decode();
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(400, 'The body was cut off.');
  }
}
