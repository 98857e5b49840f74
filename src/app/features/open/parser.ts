import type { Opened } from '../../../io/open-scene';
import { InputError } from '../../../scene/errors';
import { type Mesh, withMeshes } from '../../../scene/mesh';
import type { Job, Report, ResultOf } from './parser.worker';
import type { Reading } from './reading';

/** A large mesh takes seconds to parse, so each file gets a worker, which Cancel ends at once. */
function inWorker<Name extends Job>(job: Name, path: string, { read, signal }: Reading): Promise<ResultOf<Name>> {
  const worker = new Worker(new URL('./parser.worker.ts', import.meta.url), { type: 'module' });
  const done = new AbortController();
  return new Promise<ResultOf<Name>>((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: done.signal });
    worker.onerror = () => reject(new Error(`${path}: the page could not load its file readers; try reloading it`));
    worker.onmessage = async ({ data, ports: [port] }: MessageEvent<Report<Name>>) => {
      if ('wanted' in data) port.postMessage(await read(data.wanted).catch(({ message }) => message));
      else if ('result' in data) resolve(data.result);
      else reject(data.isInput ? new InputError(data.failure) : new Error(data.failure));
    };
    worker.postMessage({ job, path });
  }).finally(() => {
    worker.terminate();
    done.abort();
  });
}

/** As `openScene`, off the main thread. */
export async function parseSceneFile(path: string, reading: Reading): Promise<Opened> {
  const { meshes, ...opened } = await inWorker('scene', path, reading);
  return { ...opened, scene: withMeshes(opened.scene, meshes) };
}

/** As `readMesh`, off the main thread. */
export async function parseMeshFile(path: string, reading: Reading): Promise<{ mesh: Mesh; warnings: string[] }> {
  const { meshes, warnings } = await inWorker('mesh', path, reading);
  return { mesh: meshes.get(path) as Mesh, warnings };
}
