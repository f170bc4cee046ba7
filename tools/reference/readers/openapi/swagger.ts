import { uniqueBy } from '../../collections.ts';
import type { DataNode } from '../../input/data-node.ts';
import type { Resolver } from '../../schema/resolver.ts';
import { methods } from './operation.ts';
import { withoutExtensions } from './payloads.ts';

type Fields = Record<string, unknown>;

/** What a parameter or a header has that is not about its value. */
const notSchema = ['name', 'in', 'description', 'required', 'collectionFormat', 'allowEmptyValue'];

const arrayStyles = new Map<unknown, Fields>([
  ['csv', { explode: false }],
  ['ssv', { style: 'spaceDelimited', explode: false }],
  ['pipes', { style: 'pipeDelimited', explode: false }],
  ['tsv', { style: 'tabDelimited', explode: false }],
]);

const flowNames = new Map([
  ['application', 'clientCredentials'],
  ['accessCode', 'authorizationCode'],
]);

/**
 * Swagger 2.0 in the shape of OpenAPI 3. Converters copy the data, which would cost each error its line and each
 * `$ref` to another file its base. Here the schemas stay the nodes that they were.
 */
export function fromSwagger(document: DataNode, resolver: Resolver): DataNode {
  const local = (node: DataNode): DataNode => {
    const target = resolver.follow(node);
    return target instanceof URL ? node : target;
  };
  const paths = local(document.get('paths'));
  return document.recast({
    ...fieldsOf(document),
    servers: serversOf(document, document),
    paths: mapMembers(withoutExtensions(paths.members()), (path) => pathOf(local(path), document, local)),
    components: {
      schemas: document.get('definitions'),
      securitySchemes: mapMembers(local(document.get('securityDefinitions')).members(), schemeOf),
    },
  });
}

function mapMembers(members: DataNode[], convert: (member: DataNode) => unknown): Fields {
  return Object.fromEntries(members.map((member) => [member.key, convert(member)]));
}

function fieldsOf(node: DataNode, isWanted: (key: string) => boolean = () => true): Fields {
  return Object.fromEntries(
    node.members().flatMap((field) => (isWanted(field.key) ? [[field.key, field]] : [])),
  );
}

function serversOf(holder: DataNode, document: DataNode): Fields[] {
  const [host, basePath = ''] = [document.text('host'), document.text('basePath')];
  if (!host) return basePath ? [{ url: basePath }] : [];
  const schemes = holder.texts('schemes').map((scheme) => `${scheme}:`);
  // With no scheme, it is the one by which the document was fetched.
  return (schemes.length > 0 ? schemes : ['https:']).map((scheme) => ({
    url: `${scheme}//${host}${basePath}`,
  }));
}

function pathOf(path: DataNode, document: DataNode, local: (node: DataNode) => DataNode): DataNode {
  const operations = path.members().filter(({ key }) => methods.includes(key));
  return path.recast({
    ...fieldsOf(path, (key) => key !== 'parameters'),
    ...mapMembers(operations, (written) => {
      const operation = local(written).object();
      const mediaTypes = (key: string): string[] => (operation.has(key) ? operation : document).texts(key);
      const own = operation.items('parameters').map(local);
      const identityOf = (one: DataNode): unknown =>
        one.has('in') ? `${one.raw('in')} ${one.raw('name')}` : one;
      const overridden = new Set(own.map(identityOf));
      const shared = path.items('parameters').map(local);
      const parameters = [...shared.filter((one) => !overridden.has(identityOf(one))), ...own];
      const sentIn = (place: string): DataNode[] => parameters.filter((one) => one.raw('in') === place);
      const inBody = [...sentIn('body'), ...sentIn('formData')];
      const replies = withoutExtensions(operation.members('responses'));
      return operation.recast({
        ...fieldsOf(operation),
        servers: operation.has('schemes') ? serversOf(operation, document) : undefined,
        parameters: parameters.filter((one) => !inBody.includes(one)).map(parameterOf),
        requestBody: bodyOf(sentIn('body').at(-1), sentIn('formData'), mediaTypes('consumes')),
        responses: mapMembers(replies, (reply) => replyOf(local(reply), mediaTypes('produces'))),
      });
    }),
  });
}

function parameterOf(parameter: DataNode): DataNode {
  if (parameter.has('$ref')) return parameter;
  const format = parameter.raw('collectionFormat') ?? 'csv';
  const isList = parameter.raw('type') === 'array' && (format !== 'csv' || parameter.raw('in') === 'query');
  return parameter.recast({
    ...fieldsOf(parameter.object(), (key) => notSchema.includes(key)),
    ...(isList && arrayStyles.get(format)),
    example: parameter.get('x-example'),
    schema: parameter.has('schema') ? parameter.get('schema') : schemaOf(parameter, notSchema),
  });
}

/** Swagger has a type for files, and writes a parameter's schema among its other fields. */
function schemaOf(holder: DataNode, leftOut: string[]): DataNode {
  return holder.recast({
    ...fieldsOf(holder, (key) => !leftOut.includes(key)),
    ...(holder.raw('type') === 'file' && { type: 'string', format: 'binary' }),
  });
}

function bodyOf(body: DataNode | undefined, form: DataNode[], consumed: string[]): unknown {
  // Kubernetes accepts `*/*`, which is no type to send.
  const types = consumed.filter((type) => type !== '*/*');
  if (body) {
    return body.recast({
      description: body.get('description'),
      required: body.get('required'),
      content: contentOf(types, () => ({ schema: body.get('schema') })),
    });
  }
  if (form.length === 0) return undefined;
  const required = form.filter((field) => field.flag('required')).map((field) => field.requiredText('name'));
  const leftOut = notSchema.filter((key) => key !== 'description');
  const properties = form.map((field) => [field.requiredText('name'), schemaOf(field, leftOut)]);
  const schema = { type: 'object', required, properties: Object.fromEntries(properties) };
  const hasFile = form.some((field) => field.raw('type') === 'file');
  const usual = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  const formTypes = types.filter((type) => /form-/.test(type));
  return {
    required: required.length > 0,
    content: contentOf(formTypes.length > 0 ? formTypes : [usual], () => ({ schema })),
  };
}

function replyOf(reply: DataNode, produced: string[]): DataNode {
  if (reply.has('$ref')) return reply;
  const written = reply.object().get('schema');
  const schema = written.raw('type') === 'file' ? schemaOf(written, []) : written;
  const examples = reply.get('examples');
  const types = uniqueBy(
    [...(schema.exists ? produced : []), ...examples.members().map(({ key }) => key)],
    String,
  );
  return reply.recast({
    description: reply.get('description'),
    headers: mapMembers(reply.members('headers'), parameterOf),
    content:
      schema.exists || types.length > 0
        ? contentOf(types, (type) => ({ schema, example: examples.get(type) }))
        : undefined,
  });
}

function contentOf(types: string[], mediaOf: (type: string) => Fields): Fields {
  return Object.fromEntries(
    (types.length > 0 ? types : ['application/json']).map((type) => [type, mediaOf(type)]),
  );
}

function schemeOf(scheme: DataNode): DataNode {
  const type = scheme.requiredText('type');
  if (type === 'basic') return scheme.recast({ ...fieldsOf(scheme), type: 'http', scheme: 'basic' });
  if (type !== 'oauth2') return scheme;
  const flow = scheme.requiredText('flow');
  return scheme.recast({ ...fieldsOf(scheme), flows: { [flowNames.get(flow) ?? flow]: fieldsOf(scheme) } });
}
