import { execFile, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify, stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** A user's shell has nothing of the npm and vitest that run this test. */
const SHELL = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^(npm_(?!config_(registry|cache)$)|VITEST|NODE_ENV$|MODE$|INIT_CWD$)/.test(key),
  ),
);

/** A folder, and commands that run in it. */
export class Project {
  constructor(folder, env = {}) {
    mkdirSync(folder, { recursive: true });
    this.folder = folder;
    this.env = {
      ...SHELL,
      npm_config_audit: 'false',
      npm_config_fund: 'false',
      npm_config_prefer_offline: 'true',
      ...env,
    };
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), typeof content === 'string' ? content : JSON.stringify(content));
    }
  }

  /** Gives standard output, and rejects unless the status is 0. */
  async run([command, ...args], env = {}) {
    const options = { cwd: this.folder, env: { ...this.env, ...env }, timeout: 150_000 };
    const { stdout } = await promisify(execFile)(command, args, options).catch((error) => {
      throw Object.assign(error, { message: error.message + error.stdout });
    });
    return stdout.trim();
  }

  /** Starts a server, until the test ends, and waits for the address that it prints. */
  async start([command, ...args], env = {}) {
    const child = spawn(command, args, { cwd: this.folder, env: { ...this.env, ...env }, detached: true });
    const exited = new Promise((resolve) => child.on('exit', resolve));
    const stop = () => {
      // The whole group that was made for it, as Ctrl-C does.
      if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGINT');
      return exited;
    };
    onTestFinished(stop);
    let said = '';
    const address = await new Promise((resolve, reject) => {
      const listen = (chunk) => {
        said += stripVTControlCharacters(String(chunk));
        const [found] = said.match(/http:\/\/[^\s/]+\//) ?? [];
        if (found) resolve(found);
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', listen);
      exited.then(() => reject(new Error(`${command} ended: ${said}`)));
    });
    return { address, stop };
  }
}

export async function tarballIn(folder) {
  mkdirSync(folder, { recursive: true });
  const said = await new Project(CHECKOUT).run(['npm', 'pack', '--pack-destination', folder]);
  return join(folder, said.split('\n').at(-1));
}

/** A repository of the checkout's files as they now are, committed or not. */
export async function gitUrlIn(folder) {
  const listed = await new Project(CHECKOUT).run([
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  const files = listed.split('\0').filter((file) => file && existsSync(join(CHECKOUT, file)));
  for (const file of files) cpSync(join(CHECKOUT, file), join(folder, file));
  const copy = new Project(folder);
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']]) await copy.run(['git', ...args]);
  return `git+${pathToFileURL(folder)}`;
}

/** The code block of docs/library.md that has this name after its language. */
export function exampleOf(name) {
  return readFileSync(join(CHECKOUT, 'docs/library.md'), 'utf8')
    .replaceAll('\r', '')
    .split(`\`\`\`js ${name}\n`)[1]
    .split('```')[0];
}
