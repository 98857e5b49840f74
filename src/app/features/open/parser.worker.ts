import { readMesh } from '../../../io/mesh-files';
import { type Opened, openScene } from '../../../io/open-scene';
import type { ReadFile } from '../../../io/paths';
import { InputError } from '../../../scene/errors';
import { type Meshes, meshesOf } from '../../../scene/mesh';

/** A scene's meshes go beside it, since a message does not carry a key that is a symbol. */
const JOBS = {
  async scene(path: string): Promise<Opened & { meshes: Meshes }> {
    const opened = await openScene(path, read);
    return { ...opened, meshes: meshesOf(opened.scene) };
  },
  async mesh(path: string): Promise<{ meshes: Meshes; warnings: string[] }> {
    const warnings: string[] = [];
    const mesh = await readMesh(path, read, (warning) => warnings.push(warning));
    return { meshes: new Map([[path, mesh]]), warnings };
  },
};

export type Job = keyof typeof JOBS;
export type ResultOf<Name extends Job> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

/** What the worker tells the page. A wanted file comes with a port for the answer: its bytes, or why there are none. */
export type Report<Name extends Job> =
  { wanted: string } | { result: ResultOf<Name> } | { failure: string; isInput: boolean };

const report = (message: Report<Job>, transfer: Transferable[] = []): void => postMessage(message, { transfer });

const read: ReadFile = (path) =>
  new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => (typeof data === 'string' ? reject(new InputError(data)) : resolve(data));
    report({ wanted: path }, [port2]);
  });

addEventListener('message', async ({ data: { job, path } }: MessageEvent<{ job: Job; path: string }>) => {
  try {
    const result = await JOBS[job](path);
    report({ result }, [...new Set([...result.meshes.values()].map(({ triangles }) => triangles.buffer))]);
  } catch (error) {
    report({ failure: (error as Error).message, isInput: error instanceof InputError });
  }
});
