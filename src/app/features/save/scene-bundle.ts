import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import { BufferAttribute, BufferGeometry, Mesh as Drawable } from 'three/webgpu';
import { folded, stemOf } from '../../../io/paths';
import { formatScene } from '../../../io/scene-file';
import { needsFile } from '../../../scene/built-in-meshes';
import { type Mesh, meshOf } from '../../../scene/mesh';
import type { Scene } from '../../../scene/schema';
import { fileStem } from '../../shell/dom';
import { type Original, originalOf } from '../open/originals';
import { ZipWriter } from '../open/zip';

function asStl(file: string, { triangles }: Mesh): Original {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(triangles, 3));
  const { buffer } = new STLExporter().parse(new Drawable(geometry), { binary: true });
  return [[`${fileStem(stemOf(file))}.stl`, new Uint8Array(buffer)]];
}

/** A scene as one file: JSON, or with meshes a zip of the JSON and a `meshes` folder. */
export function bundleScene(scene: Scene): File {
  const stem = fileStem(scene.name);
  if (!scene.obstacles.some(needsFile))
    return new File([formatScene(scene)], `${stem}.json`, { type: 'application/json' });

  const zip = new ZipWriter();
  const paths = new Map<Mesh, string>();
  const taken = new Set<string>();
  const pack = (file: string, mesh: Mesh): string => {
    const files = originalOf(mesh) ?? asStl(file, mesh);
    let folder = 'meshes/';
    for (let k = 2; files.some(([path]) => taken.has(folded(folder + path))); k++) folder = `meshes/${k}/`;
    for (const [path, bytes] of files) {
      taken.add(folded(folder + path));
      zip.add(folder + path, [bytes]);
    }
    paths.set(mesh, folder + files[0][0]);
    return folder + files[0][0];
  };

  const obstacles = scene.obstacles.map((obstacle) => {
    if (!needsFile(obstacle)) return obstacle;
    const mesh = meshOf(scene, obstacle);
    return { ...obstacle, file: paths.get(mesh) ?? pack(obstacle.file, mesh) };
  });
  zip.add(`${stem}.json`, [formatScene({ ...scene, obstacles })]);
  return new File([zip.finish()], `${stem}.zip`, { type: 'application/zip' });
}
