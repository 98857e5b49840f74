import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { isProblem, launchBrowser } from '../e2e/browser';

/** Gives a function that opens an address. A test fails on any error or warning, which is where WebGPU's go. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  return async (address) => {
    const page = await browser.newPage({ viewport: { width: 320, height: 200 } });
    const problems = [];
    page.setDefaultTimeout(90_000);
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => isProblem(message) && problems.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(address, { waitUntil: 'commit' });
    return page;
  };
}

/** How many of the pixels on the screen are clearly blue and clearly red, and the mean height of the blue, from 0 to 1. */
export async function coloursOf(page) {
  return page.evaluate(
    async (bytes) => {
      const picture = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const { width, height } = picture;
      const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
      context.drawImage(picture, 0, 0);
      const { data } = context.getImageData(0, 0, width, height);
      const where = (lead, other) =>
        Array.from({ length: width * height }, (_, k) => k).filter(
          (k) => data[4 * k + lead] > data[4 * k + other] + 45,
        );
      const blue = where(2, 0);
      const level = 1 - blue.reduce((sum, k) => sum + k, 0) / blue.length / (width * height);
      return { blue: blue.length, red: where(0, 2).length, level };
    },
    [...(await page.screenshot())],
  );
}
