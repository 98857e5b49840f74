// Writes the declarations that the package's entries reach, and refuses any that would publish an internal type.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

const PUBLIC = /^(index|measure\/readings|library\/(solver|create-solver|create-fluid|description|layout|types))$/;
const IMPORT = /(from |import\()['"](.+?)['"]/g;

/** Empty, so they merge with WebGPU's types from any source, and stand in for them in a project that has none. */
const WEBGPU = ['GPUBuffer', 'GPUCommandEncoder', 'GPUDevice', 'GPUTexture'].map((name) => `  interface ${name} {}\n`);

function typeOf(schema, indent = '') {
  const { enum: values, type, properties, required = [], minItems, maxItems } = schema;
  const inner = (part) => typeOf(part, indent);
  const options = schema.anyOf ?? schema.oneOf;
  const tuple = schema.prefixItems ?? (Array.isArray(schema.items) ? schema.items : undefined);
  if ('const' in schema) return JSON.stringify(schema.const);
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  // Beside properties, the options only say which of them are needed.
  if (options && !properties) return options.map(inner).join(' | ');
  if (tuple) return `readonly [${tuple.map(inner).join(', ')}]`;
  if (type === 'array' && minItems > 0 && minItems === maxItems)
    return inner({ items: Array(minItems).fill(schema.items) });
  if (type === 'array') return `ReadonlyArray<${inner(schema.items)}>`;
  if (type === 'integer') return 'number';
  if (['number', 'string', 'boolean'].includes(type)) return type;
  if (schema.propertyNames) return `Readonly<Record<string, ${inner(schema.additionalProperties)}>>`;
  if (!properties) throw new Error(`No type for ${JSON.stringify(schema)}`);
  const members = Object.entries(properties).flatMap(([key, part]) => [
    ...(part.description ? [`/** ${part.description} */`] : []),
    `${key}${required.includes(key) ? '' : '?'}: ${typeOf(part, `${indent}  `)};`,
  ]);
  return `{\n${members.map((line) => `${indent}  ${line}\n`).join('')}${indent}}`;
}

function sceneType() {
  const schema = JSON.parse(readFileSync('public/scene.schema.json', 'utf8'));
  return `/** A scene, in the scene file's format. SI units, y up. */\nexport type SceneDescription = ${typeOf(schema)};\n`;
}

export function writeTypes(entries, outDir) {
  const all = mkdtempSync(join(tmpdir(), 'spillway-types-'));
  try {
    const flags = ['--declaration', '--emitDeclarationOnly', '--noEmit', 'false', '--noCheck', '--rootDir', '.'];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, '--outDir', all], {
      stdio: ['ignore', 2, 2],
    });
    const modules = new Set(entries.map((entry) => entry.replace(/^src\/|\.ts$/g, '')));
    for (const module of modules) {
      if (!PUBLIC.test(module)) throw new Error(`The public types reach src/${module}.ts`);
      const declared =
        module === 'library/description' ? sceneType() : readFileSync(join(all, 'src', `${module}.d.ts`), 'utf8');
      // With their extensions, as Node's own resolution wants them.
      const text = declared.replace(IMPORT, (whole, start, path) => {
        if (path === 'three/webgpu') return whole;
        modules.add(path.startsWith('.') ? posix.join(posix.dirname(module), path) : path);
        return `${start}'${path}.js'`;
      });
      const file = join(outDir, `${module}.d.ts`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, module === 'library/types' ? `${text}declare global {\n${WEBGPU.join('')}}\n` : text);
    }
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
