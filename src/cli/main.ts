import process from 'node:process';
import { version } from '../../package.json';
import { InputError, suggest } from '../scene/errors';
import { bench } from './bench';
import type { Command } from './command';
import { useDenoIfNeeded } from './deno';
import { run } from './run';
import { serve } from './serve';
import { validate } from './validate';

const COMMANDS: Record<string, Command> = { run, bench, validate, serve };

const HELP = `Spillway: position-based fluids on WebGPU

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  spillway ${name.padEnd(10)}${summary}`)
  .join('\n')}

"spillway COMMAND --help" says more, and "spillway --version" gives the version.
Exit status: 0 done, 2 bad input, 1 otherwise.`;

const asksForHelp = (arg: string): boolean => arg === '--help' || arg === '-h';

async function main([name, ...args]: string[]): Promise<void> {
  if (name === undefined)
    throw new InputError(`needs a command; choose from ${Object.keys(COMMANDS).join(', ')}, or try --help`);
  if (asksForHelp(name) || name === 'help') return console.log(HELP);
  if (name === '--version' || name === '-v') return console.log(version);
  if (!Object.hasOwn(COMMANDS, name))
    throw new InputError(`${name}: unknown command; ${suggest(name, Object.keys(COMMANDS))}`);
  if (args.some(asksForHelp)) return console.log(COMMANDS[name].help);
  // Before any input is read or any warning given, so that neither happens twice.
  if (name !== 'serve') await useDenoIfNeeded();
  await COMMANDS[name].run(args);
}

/** A GPU device keeps the process alive, so it is ended here, once standard output has drained. */
function exit(status: number, message?: string): void {
  if (message) process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}spillway: ${message}\n`);
  process.stdout.write('', () => process.exit(status));
}

const fail = (error: Error): void => exit(error instanceof InputError ? 2 : 1, error.message);

/** A server has no other way to end. */
const interrupt = (): void => (process.argv[2] === 'serve' ? exit(0) : exit(1, 'interrupted'));

// Files are written synchronously, so a handler runs only between whole ones.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, interrupt);
process.on('uncaughtException', fail);
main(process.argv.slice(2)).then(() => exit(0), fail);
