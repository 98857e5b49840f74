import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { DRIVER_MANIFEST, swiftShaderFolders } from '../../src/cli/swiftshader';
import { coloursOf, useBrowser } from './browsing';
import { CHECKOUT, exampleOf, gitUrlIn, Project, tarballIn } from './project';

const around = mkdtempSync(join(tmpdir(), 'spillway-package-'));
afterAll(() => rmSync(around, { recursive: true, force: true }));
const open = useBrowser();

const [, oldest, beyond] = manifest.peerDependencies.three.match(/^>=0\.(\d+)\.0 <0\.(\d+)\.0$/);
const [driver] = swiftShaderFolders();
/** The command finds an installed browser by itself, but not the one in the checkout. */
const BROWSER = driver?.startsWith(CHECKOUT) ? { CHROME_PATH: join(driver, DRIVER_MANIFEST) } : {};
/** The examples look for no driver, so they are given one unless the run names its own. */
const SOFTWARE =
  driver && !process.env.VK_ICD_FILENAMES
    ? { VK_ICD_FILENAMES: join(driver, DRIVER_MANIFEST), LD_LIBRARY_PATH: driver }
    : {};

const DENO = [join(CHECKOUT, 'node_modules/.bin/deno'), 'run', '-A', '--no-lock', '--unstable-webgpu'];
const TOOLS = ['vite', 'typescript'].map((tool) => `${tool}@${manifest.devDependencies[tool]}`);

const own = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const pageFor = (script) =>
  `<link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="${script}"></script>`;
/** A wind of a quarter of g tilts the pool until its centre is 0.1 m off the middle, which takes about that long. */
const BLOWN = /^640 particles at 0\.4 s, centred on x = 0\.(5[6-9]|6[0-4]) m$/;

/** A wedge under the block: a quarter of its 1,000 particles' volume. */
const WEDGE =
  'v 0 0 0\nv .5 0 0\nv 0 .25 0\nv 0 0 .5\nv .5 0 .5\nv 0 .25 .5\nf 1 3 2\nf 4 5 6\nf 1 2 5 4\nf 1 4 6 3\nf 2 3 6 5\n';

describe.each([
  ['the tarball', tarballIn, Number(oldest)],
  ['a git URL', gitUrlIn, beyond - 1],
])('installed from %s', (name, sourceIn, revision) => {
  const logs = join(around, name, 'logs');
  const project = new Project(join(around, name, 'project'), BROWSER);
  const spillway = (...args) => project.run(['npx', '--no', '--', 'spillway', ...args]);
  const vite = ['node', 'node_modules/vite/bin/vite.js'];
  const served = async (...args) => (await project.start([...vite, ...args, '--host', '127.0.0.1'])).address;

  beforeAll(async () => {
    project.write({ 'package.json': { private: true, type: 'module' } });
    await project.run(['npm', 'install', await sourceIn(join(around, name, 'source'))], { npm_config_logs_dir: logs });
  });

  test('it brings Dawn and nothing else, and fetches no browser on the way', () => {
    const installed = readdirSync(join(project.folder, 'node_modules')).filter((entry) => !entry.startsWith('.'));
    expect(installed).toEqual(['@webgpu', 'debug', 'ms', 'spillway', 'webgpu']);
    const logged = readdirSync(logs)
      .map((file) => readFileSync(join(logs, file), 'utf8'))
      .join();
    expect(logged.includes('rolldown')).toBe(sourceIn === gitUrlIn);
    expect(logged.includes('sparticuz')).toBe(false);
  });

  test('it exports the schema, and no file by its path', async () => {
    const load = (code) => project.run(['node', '--input-type=module', '-e', code]);
    const schema = await load(`console.log(import.meta.resolve('spillway/scene.schema.json'))`);
    expect(JSON.parse(readFileSync(new URL(schema))).required).toContain('tank');
    await expect(load(`import 'spillway/build/lib/solver.js'`)).rejects.toThrow('ERR_PACKAGE_PATH_NOT_EXPORTED');
  });

  test('the command runs a built-in scene, and one with a mesh under DTVS', async () => {
    expect(await spillway('--version')).toBe(manifest.version);
    expect(await spillway('run', 'dam-break', '--until', '0.1')).toMatch(
      /^\d+ particles, \d+ steps to 0\.(09[5-9]|10[0-5]) s/,
    );
    const blocks = [{ min: [0, 0, 0], max: [0.5, 0.5, 0.5] }];
    const scene = {
      tank: { size: [1, 1, 0.5] },
      spacing: 0.05,
      blocks,
      obstacles: [{ shape: 'mesh', file: 'wedge.obj' }],
    };
    project.write({ 'wedge.json': scene, 'wedge.obj': WEDGE });
    const { particles } = JSON.parse(
      await spillway('run', 'wedge.json', '--until', '0.02', '--set', 'solver.adaptation=dtvs', '--json'),
    );
    expect(particles).toBe(750);
  });

  test('serve opens a page that runs, and a second one finds another port', async () => {
    project.write({ 'bin/xdg-open': '#!/bin/sh\necho "$1" >> opened\n', opened: '' });
    chmodSync(join(project.folder, 'bin/xdg-open'), 0o755);
    const desktop = { DISPLAY: ':0', PATH: join(project.folder, 'bin') + delimiter + process.env.PATH };
    const first = await project.start(['npx', '--no', 'spillway', 'serve'], desktop);
    const second = await project.start(['node_modules/.bin/spillway', 'serve', '--no-open'], desktop);
    const { port } = new URL(second.address);
    expect(port).not.toBe(new URL(first.address).port);
    await expect(spillway('serve', '--port', port)).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is in use'),
    });
    expect(await second.stop()).toBe(0);

    const page = await open(`${first.address}?particles=500&view=particles&pixelRatio=0.5`);
    await page.waitForFunction(() => window.spillway?.director.run.solver.time > 0);
    expect(readFileSync(join(project.folder, 'opened'), 'utf8')).toBe(`${first.address}\n`);
  });

  test("the solver's example runs without three.js in Node, in Deno and bundled in a browser", async () => {
    const example = exampleOf('solver.js');
    project.write({
      'solver.js': example,
      'in-node.js': example.replace(/^const gpu = .*\n/m, exampleOf('node.js')),
      'index.html': pageFor('/solver.js'),
    });
    expect(await project.run(['node', 'in-node.js'], SOFTWARE)).toMatch(BLOWN);
    expect(await project.run([...DENO, 'solver.js'], SOFTWARE)).toMatch(BLOWN);

    await project.run(['npm', 'install', ...TOOLS]);
    expect(readdirSync(join(project.folder, 'node_modules'))).not.toContain('three');
    await project.run([...vite, 'build']);
    const page = await open(await served('preview'));
    expect((await page.waitForEvent('console')).text()).toMatch(BLOWN);
  });

  describe(`with three.js r${revision}`, () => {
    beforeAll(async () => {
      const release = `0.${revision}${revision === Number(oldest) ? '.0' : ''}`;
      await project.run(['npm', 'install', ...TOOLS, `three@${release}`, `@types/three@0.${revision}`]);
      project.write({ 'main.ts': exampleOf('three.js'), 'index.html': pageFor('/main.ts') });
    });

    test.each(['bundler', 'nodenext'])(
      'both examples pass strict tsc, with %s resolution',
      async (moduleResolution) => {
        const module = moduleResolution === 'bundler' ? 'preserve' : 'nodenext';
        const compilerOptions = {
          strict: true,
          noEmit: true,
          skipLibCheck: false,
          target: 'es2023',
          module,
          moduleResolution,
        };
        project.write({
          'solver.ts': exampleOf('solver.js'),
          'consumer.ts': own('consumer.ts'),
          'tsconfig.json': { compilerOptions, files: ['main.ts', 'solver.ts', 'consumer.ts'] },
        });
        await project.run(['node', 'node_modules/typescript/bin/tsc']);
      },
    );

    test.each(['dev', 'preview'])(
      'under vite %s, the example shows a falling block of water beside the knot',
      async (mode) => {
        if (mode === 'preview') await project.run([...vite, 'build']);
        const page = await open(await served(mode));
        const seen = (part) =>
          expect.poll(async () => (await coloursOf(page))[part], { timeout: 90_000, interval: 500 });
        await seen('blue').toBeGreaterThan(4000);
        const { red, level } = await coloursOf(page);
        expect(red).toBeGreaterThan(500);
        if (mode === 'preview') await seen('level').toBeLessThan(level - 0.003);
      },
    );

    test("both looks are drawn under Deno, whose WGSL compiler is Firefox's", async () => {
      project.write({ 'headless.js': own('headless.js') });
      const [liquid, particles] = JSON.parse(await project.run([...DENO, 'headless.js'], SOFTWARE));
      expect(liquid[2] - liquid[0]).toBeGreaterThan(100);
      expect(particles[2] - particles[0]).toBeGreaterThan(30);
      expect(particles[1]).toBeLessThan(liquid[1] / 2);
    });

    test('in any renderer the fluid tints what it covers by its depth, and changes nothing else', async () => {
      project.write({ 'set-ups.js': own('set-ups.js'), 'set-ups.html': pageFor('/set-ups.js') });
      const page = await open(`${await served('dev')}set-ups.html`);
      await page.waitForFunction(() => window.setUps);
      expect(await page.evaluate(() => setUps.revision)).toBe(String(revision));
      for (const setUp of await page.evaluate(() => setUps.names)) {
        const { wet, dry } = await page.evaluate((wanted) => setUps.photograph(wanted), setUp);
        for (const spot of ['air', 'barInFront', 'glassInFront'])
          expect(wet[spot], `${setUp}: ${spot}`).toEqual(dry[spot]);
        const tint = (spot) => wet[spot][2] - wet[spot][0];
        expect(tint('deep'), setUp).toBeGreaterThan(130);
        expect(wet.glassInside[2] - dry.glassInside[2], setUp).toBeGreaterThan(40);
        expect(tint('barJustInside'), setUp).toBeGreaterThan(15);
        // docs/limits.md gives this limit.
        const knowsDepth = setUp !== 'a stencil' || revision >= 187;
        expect(wet.barJustInside[0] > wet.deep[0] + 80, setUp).toBe(knowsDepth);
      }
      expect(await page.evaluate(() => setUps.refusalOfWebGl())).toMatch(
        /^Spillway needs WebGPU, and this renderer runs on WebGL 2/,
      );
    });
  });
});
