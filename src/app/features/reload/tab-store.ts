import { needsFile } from '../../../scene/built-in-meshes';
import { type Mesh, meshOf, withMeshes } from '../../../scene/mesh';
import { parseScene } from '../../../scene/parse';
import type { Opening } from '../../running/run';

const VERSION = 1;
const SCENE_KEY = 'spillway-kept-scene';
const MESHES_KEY = 'spillway-kept-meshes';

/** Browsers give a tab about 5 million characters, and base64 takes four for three bytes. */
const MOST_MESH_BYTES = 3.7e6;

/** Arguments that one call can surely take. */
const CHUNK = 8192;

function toBase64({ buffer, byteOffset, byteLength }: Float32Array): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

const fromBase64 = (text: string): Float32Array =>
  new Float32Array(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);

/** One scene with its meshes, in storage that lasts as long as the tab. */
export class TabStore {
  /** The meshes in the storage. They are written only when they change, since the camera changes far more often. */
  private written?: Map<string, Mesh>;

  /** Even asking for the storage throws where it is forbidden. */
  constructor(private readonly storage: () => Storage) {}

  /** It gives what `read` needs, or nothing if the storage is full or forbidden. */
  keep({ name, builtIn, imported, warnings, scene, origin }: Opening): string | undefined {
    const id = `${Date.now()}-${Math.random()}`;
    try {
      this.storage().removeItem(SCENE_KEY);
      const meshes = new Map(
        scene.obstacles.filter(needsFile).map((obstacle) => [obstacle.file, meshOf(scene, obstacle)]),
      );
      if (!this.keepMeshes(meshes)) return undefined;
      this.storage().setItem(
        SCENE_KEY,
        JSON.stringify({ version: VERSION, id, name, builtIn, imported, warnings, scene, ownCamera: origin?.camera }),
      );
      return id;
    } catch {
      return undefined;
    }
  }

  /** Nothing, if another scene has taken its place. It throws if what is stored is no scene. */
  read(id: string): Opening | undefined {
    const kept = JSON.parse(this.storage().getItem(SCENE_KEY) ?? '{}');
    if (kept.version !== VERSION || kept.id !== id) return undefined;
    const texts: [string, string][] = JSON.parse(this.storage().getItem(MESHES_KEY) ?? '[]');
    this.written = new Map(texts.map(([file, text]) => [file, { triangles: fromBase64(text) }]));
    const { name, builtIn, imported, warnings, ownCamera } = kept;
    const scene = withMeshes(parseScene(kept.scene, 'The kept scene'), this.written);
    // The file's own camera is what a reset of the view goes by.
    return { name, builtIn, imported, warnings, scene, origin: { ...scene, camera: ownCamera ?? scene.camera } };
  }

  private keepMeshes(meshes: Map<string, Mesh>): boolean {
    const { written } = this;
    const all = [...meshes];
    if (written?.size === meshes.size && all.every(([file, mesh]) => written.get(file) === mesh)) return true;
    this.written = undefined;
    this.storage().removeItem(MESHES_KEY);
    if (all.reduce((sum, [, { triangles }]) => sum + triangles.byteLength, 0) > MOST_MESH_BYTES) return false;
    this.storage().setItem(MESHES_KEY, JSON.stringify(all.map(([file, { triangles }]) => [file, toBase64(triangles)])));
    this.written = meshes;
    return true;
  }
}
