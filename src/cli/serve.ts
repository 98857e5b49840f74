import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { InputError } from '../scene/errors';
import { type Command, parseOptions } from './command';
import { LOOPBACK, serveFolder } from './static-server';

/** The browser keeps recordings for each port, so the usual one comes first. */
const USUAL_PORT = 5180;

/** The same from this file and from the bundles, which lie as deep. */
const PAGE_FOLDER = '../../dist/';

const OPTIONS = { port: { type: 'string' }, 'no-open': { type: 'boolean', default: false } } as const;

const help = `spillway serve [options]

Serves the page to this machine alone, until Ctrl-C.

  --port N     the port, or 0 for any; without it, ${USUAL_PORT} or else one that is free
  --no-open    only print the address, and do not open a browser`;

const REFUSALS: Record<string, string> = { EADDRINUSE: 'is in use', EACCES: 'is not open to this user' };

function portOption(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InputError(`--port: must be a whole number from 0 to 65535, not "${text}"`);
}

function listen(folder: string, port?: number): Promise<Server> {
  return serveFolder(folder, port ?? USUAL_PORT).catch((error) => {
    const refusal = REFUSALS[error.code];
    if (!refusal) throw error;
    if (port === undefined) return serveFolder(folder, 0);
    throw new InputError(`--port: ${port} ${refusal}; leave it out to get a free one`);
  });
}

/** The address is printed in any case, so a machine without a browser needs no message. */
function openBrowser(address: string): void {
  const { platform, env } = process;
  const own = { darwin: 'open', win32: 'explorer' }[platform as string];
  if (!own && !env.DISPLAY && !env.WAYLAND_DISPLAY) return;
  spawn(own ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export const serve: Command = {
  summary: 'open the page in a browser',
  help,
  async run(args) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    if (positionals.length > 0) throw new InputError(`${positionals[0]}: serve takes no files; drop them on the page`);
    const port = values.port === undefined ? undefined : portOption(values.port);
    const folder = fileURLToPath(new URL(PAGE_FOLDER, import.meta.url));
    if (!existsSync(join(folder, 'index.html'))) throw new Error(`${folder} holds no page; run: npm run build`);

    const server = await listen(folder, port);
    const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
    console.log(address);
    console.error('spillway: serving the page; Ctrl-C stops it');
    if (!values['no-open']) openBrowser(address);
    await once(server, 'close');
  },
};
