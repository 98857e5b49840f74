import { readFile, realpath } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { extname, join, sep } from 'node:path';

export const LOOPBACK = '127.0.0.1';

/** Any other name is some site's own, which it has pointed at this machine. The port may be a tunnel's. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.wasm': 'application/wasm',
};

interface Answer {
  status: number;
  body: string | Uint8Array;
  type?: string;
}

/** It throws where there is no such file in the folder. */
async function fileFor(folder: string, url: string): Promise<string> {
  const path = decodeURIComponent(url.replace(/[?#].*/s, ''));
  // On Windows a backslash parts names, and a colon starts a drive or a stream.
  if (!/^\/[^\\:]*$/.test(path) || path.includes('/.')) throw new Error('Not a plain path');
  const [root, file] = await Promise.all([
    realpath(folder),
    realpath(join(folder, path.replace(/\/$/, '/index.html'))),
  ]);
  if (!file.startsWith(root + sep)) throw new Error('A link leads out of the folder');
  return file;
}

async function answer(folder: string, { method, headers, url = '' }: IncomingMessage): Promise<Answer> {
  if (!OWN_HOST.test(headers.host ?? '')) return { status: 403, body: 'Open this page at localhost.\n' };
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, body: 'Only GET and HEAD are allowed.\n' };
  try {
    const file = await fileFor(folder, url);
    return { status: 200, body: await readFile(file), type: TYPES[extname(file)] ?? 'application/octet-stream' };
  } catch {
    return { status: 404, body: 'There is no such file.\n' };
  }
}

/** Serves the files in a folder, and nothing else, to this machine alone. Port 0 is any that is free. */
export function serveFolder(folder: string, port: number): Promise<Server> {
  const server = createServer(async (request, response) => {
    const { status, body, type = 'text/plain; charset=utf-8' } = await answer(folder, request);
    response.writeHead(status, {
      'Content-Type': type,
      'Content-Length': Buffer.byteLength(body),
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
      Allow: 'GET, HEAD',
    });
    response.end(body);
  });
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, () => resolve(server)));
}
