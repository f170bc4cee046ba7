import { html, raw } from 'hono/html';
import { openApiDocument } from './openapi.ts';

type Markup = ReturnType<typeof html>;

const style = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
  details { margin: 0.5rem 0; padding: 0.5rem 1rem; border: 1px solid #8886; border-radius: 6px; }
  summary { cursor: pointer; overflow-wrap: anywhere; }
  summary b { display: inline-block; min-width: 4.5rem; }
  summary code { margin-right: 1rem; }
  pre { font-size: 0.8rem; white-space: pre-wrap; overflow-wrap: anywhere; }
`;

function disclosure(summary: Markup, definition: unknown): Markup {
  return html`<details><summary>${summary}</summary><pre>${JSON.stringify(definition, null, 2)}</pre></details>`;
}

/** The OpenAPI document as a page that needs no script and nothing from another host. */
export function apiPage(): Markup {
  const { info, tags, paths, components } = openApiDocument();
  const operationsOf = (tag: string): Markup[] =>
    Object.entries(paths).flatMap(([path, operations]) =>
      Object.entries(operations)
        .filter(([, operation]) => String(operation.tags) === tag)
        .map(([method, { summary, ...definition }]) =>
          disclosure(html`<b>${method.toUpperCase()}</b> <code>${path}</code> ${summary}`, definition),
        ),
    );
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${info.title}</title>
      <style>${raw(style)}</style>
      <main>
        <h1>${info.title}</h1>
        <p>${info.description} This page shows its <a href="v3/api-docs">OpenAPI document</a>.</p>
        ${tags.map(({ name, description }) => html`<h2>${name}</h2><p>${description}</p>${operationsOf(name)}`)}
        <h2>Schemas</h2>
        ${Object.entries(components.schemas).map(([id, schema]) => disclosure(html`<code>${id}</code>`, schema))}
      </main>
    </html>`;
}
