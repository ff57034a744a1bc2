import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import type { Sandbox } from '../../src/sandbox/index.js';

const sharedDir = process.env.SHARED_DIR;

/** Whether Discord's schema is at hand. Without it, `watchOpenApi` checks nothing. */
export const hasOpenApi = Boolean(sharedDir);

let spec: ReturnType<typeof loadSpec> | undefined;

/** Checks each request's path, method and body against Discord's schema. Returns the live list of problems. */
export function watchOpenApi(sandbox: Sandbox): string[] {
  const problems: string[] = [];
  if (!sharedDir) return problems;
  sandbox.onRequest(({ method, path, body }) => {
    if (path.startsWith('/attachments/')) return;
    spec ??= loadSpec(join(sharedDir, 'discord', 'openapi.json'));
    const problem = problemWith(spec, method.toLowerCase(), path, body);
    if (problem) problems.push(`${method} ${path}: ${problem}`);
  });
  return problems;
}

function loadSpec(file: string) {
  const { paths, components } = JSON.parse(readFileSync(file, 'utf8'));
  // The schema wants a number here, but Discord documents a string, and discord.js sends one.
  components.schemas.ApplicationCommandUpdateRequest.properties.default_member_permissions = {
    type: ['string', 'null'],
    pattern: '^[0-9]+$',
  };
  const ajv = new Ajv2020({
    strict: false,
    validateSchema: false,
    validateFormats: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  ajv.addSchema({ paths, components }, 'discord');
  // Literal paths come first, so that /users/@me is not read as /users/{user_id}.
  const routes = Object.keys(paths)
    .sort((a, b) => a.split('{').length - b.split('{').length)
    .map((template) => ({
      template,
      pattern: new RegExp(`^${template.replace(/\{\w+_id\}/g, '\\d+').replace(/\{\w+\}/g, '[^/]+')}$`),
    }));
  return { ajv, paths, routes };
}

function problemWith({ ajv, paths, routes }: ReturnType<typeof loadSpec>, method: string, path: string, body: unknown) {
  const template = routes.find(({ pattern }) => pattern.test(path))?.template;
  if (!template) return 'Discord has no such path';
  const operation = paths[template][method];
  if (!operation) return 'Discord has no such method';
  if (body === undefined) return undefined;
  if (!operation.requestBody) return 'Discord takes no body here';
  // Ajv compiles a schema when it is first asked for, and keeps it.
  const steps = ['paths', template, method, 'requestBody', 'content', 'application/json', 'schema'];
  const pointer = steps.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/');
  return ajv.validate(`discord#/${pointer}`, body) ? undefined : ajv.errorsText(ajv.errors, { dataVar: 'body' });
}
