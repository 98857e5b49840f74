import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { serve } from '../../src/cli/serve';
import { serveFolder } from '../../src/cli/static-server';

const around = mkdtempSync(join(tmpdir(), 'spillway-serve-'));
const [site, twin] = ['site', 'site-private'].map((name) => join(around, name));
for (const folder of [join(site, 'scenes'), twin]) mkdirSync(folder, { recursive: true });
writeFileSync(join(site, 'index.html'), 'the page');
writeFileSync(join(site, 'scenes/écluse 1.json'), '{}');
for (const file of [join(around, 'secret.txt'), join(twin, 'secret.txt'), join(site, '.env')])
  writeFileSync(file, 'secret');

const server = await serveFolder(site, 0);
const { address, port } = server.address();

afterAll(() => {
  server.close();
  rmSync(around, { recursive: true });
});

/** Unlike `fetch`, it sends the path as it is. */
function ask(path, options = {}) {
  return new Promise((resolve, reject) => {
    const onResponse = async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, type: response.headers['content-type'], body });
    };
    request({ host: address, port, path, agent: false, ...options }, onResponse)
      .on('error', reject)
      .end();
  });
}

test('it listens on loopback, and serves its files with their types', async () => {
  expect(address).toBe('127.0.0.1');
  expect(await ask('/?scene=../dam-break')).toEqual({
    status: 200,
    type: 'text/html; charset=utf-8',
    body: 'the page',
  });
  expect(await ask(encodeURI('/scenes/écluse 1.json'))).toEqual({ status: 200, type: 'application/json', body: '{}' });
  expect(await ask('/', { method: 'HEAD' })).toMatchObject({ status: 200, body: '' });
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
});

test.each([
  '/../secret.txt',
  '/scenes/../../secret.txt',
  '/../site-private/secret.txt',
  '/%2e%2e/secret.txt',
  '/%2e%2e%2fsecret.txt',
  '/%252e%252e/secret.txt',
  '/..\\secret.txt',
  '/scenes%5c..%5c..%5csecret.txt',
  `/${join(around, 'secret.txt')}`,
  '/.env',
  '/index.html%00.js',
  '/%ff',
  '/scenes',
  '/scenes/',
])('%s is not found', async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: 'There is no such file.\n' });
});

test.for([
  ['/link.txt', join(around, 'secret.txt'), 'file'],
  ['/linked/secret.txt', twin, 'junction'],
])('%s, through a link that leads out of the folder, is not found', async ([path, target, type], { skip }) => {
  try {
    symlinkSync(target, join(site, path.split('/')[1]), type);
  } catch (error) {
    skip(process.platform === 'win32' && error.code === 'EPERM', 'Windows lets only developers link to a file');
    throw error;
  }
  expect(await ask(path)).toMatchObject({ status: 404, body: 'There is no such file.\n' });
});

test.each([
  ['localhost:1234', 200],
  ['[::1]', 200],
  ['site.example', 403],
  ['localhost.site.example', 403],
  ['127.0.0.1.site.example:80', 403],
])('the host %s gets %i', async (host, status) => {
  expect((await ask('/', { headers: { host } })).status).toBe(status);
});

test.each([
  [['--port', '70000'], '--port: must be a whole number from 0 to 65535, not "70000"'],
  [['--port', '80.5'], '--port: must be a whole number from 0 to 65535, not "80.5"'],
  [['--noopen'], '--noopen: unknown option; did you mean "--no-open"?'],
  [['scene.json'], 'scene.json: serve takes no files; drop them on the page'],
])('serve %s is refused', async (args, message) => {
  await expect(serve.run(args)).rejects.toMatchObject({ name: 'InputError', message });
});
