import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

// SwiftShader on every machine, so that results do not depend on a GPU. Without the Vulkan flags a canvas loses its device.
const FLAGS = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  ...(process.platform === 'linux' ? ['--enable-features=Vulkan', '--use-vulkan=swiftshader'] : []),
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The headless shell comes first, since a whole browser spends a third of a test's time on windows that nobody sees. */
const COMMANDS = ['chromium-headless-shell', 'google-chrome', 'chromium', 'chromium-browser', 'microsoft-edge'];

function installedBrowser() {
  const { PATH = '', PROGRAMFILES = '', 'PROGRAMFILES(X86)': programs32 = '' } = process.env;
  return [
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    join(PROGRAMFILES, 'Google/Chrome/Application/chrome.exe'),
    join(programs32, 'Microsoft/Edge/Application/msedge.exe'),
  ].find(existsSync);
}

async function packagedBrowser() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The browser tests need Chrome, Chromium or Edge: install one, or name it in CHROME_PATH');
  }
  return (await import('@sparticuz/chromium')).default.executablePath();
}

export async function launchBrowser() {
  const executablePath = process.env.CHROME_PATH || installedBrowser() || (await packagedBrowser());
  // The Node tests point this at a driver of their own choice.
  const { VK_ICD_FILENAMES, ...env } = process.env;
  return chromium.launch({ executablePath, args: FLAGS, env });
}

/** Chromium says this on Windows to any page that asks for the faster of two GPUs. */
const HARMLESS = /^The powerPreference option is currently ignored/;

/** Whether a message in the console should fail a test. */
export const isProblem = (message) => ['error', 'warning'].includes(message.type()) && !HARMLESS.test(message.text());
