import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';

/** Tells Vulkan's loader where the driver is. The loader itself lies beside it. */
export const DRIVER_MANIFEST = 'vk_swiftshader_icd.json';

/** Where a checkout keeps the browser for its tests. The same from this file and from the bundle, which lies as deep. */
const CHECKOUT_MODULES = '../../test/node_modules/';

const BROWSER_COMMANDS = ['google-chrome', 'chromium', 'chromium-browser', 'microsoft-edge'];
const BROWSER_FOLDERS = [
  '/opt/google/chrome',
  '/opt/microsoft/msedge',
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/snap/chromium/current/usr/lib/chromium-browser',
  '/Applications/Google Chrome.app/Contents/Frameworks/Google Chrome Framework.framework/Libraries',
];

/** Folders that hold SwiftShader, the software Vulkan driver in every Chromium: browsers first, then our own packages. */
export function* swiftShaderFolders(): Generator<string> {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => BROWSER_COMMANDS.map((name) => join(folder, name)));
  const browsers = [process.env.CHROME_PATH ?? '', ...onPath].filter((path) => existsSync(path));
  const folders = new Set([...browsers.map((path) => dirname(realpathSync(path))), ...BROWSER_FOLDERS]);
  yield* [...folders].filter((folder) => existsSync(join(folder, DRIVER_MANIFEST)));

  const packaged = packagedSwiftShader();
  if (packaged) yield packaged;
}

/** Unpacks the driver from `@sparticuz/chromium`, once, into that package's own folder. */
function packagedSwiftShader(): string | undefined {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const modules = createRequire(import.meta.url).resolve.paths('@sparticuz/chromium') ?? [];
  const archive = [...modules, fileURLToPath(new URL(CHECKOUT_MODULES, import.meta.url))]
    .map((folder) => join(folder, '@sparticuz/chromium/bin/swiftshader.tar.br'))
    .find((path) => existsSync(path));
  if (!archive) return undefined;

  const folder = join(dirname(archive), 'swiftshader');
  if (existsSync(folder)) return folder;
  // Another run may be unpacking too, so the folder appears whole or not at all.
  const partial = mkdtempSync(`${folder}-`);
  try {
    execFileSync('tar', ['-x', '--no-same-owner', '-C', partial], {
      input: brotliDecompressSync(readFileSync(archive)),
    });
    renameSync(partial, folder);
  } catch (error) {
    rmSync(partial, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
