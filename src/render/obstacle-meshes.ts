import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import {
  cameraPosition,
  cameraProjectionMatrix,
  faceDirection,
  modelViewMatrix,
  normalGeometry,
  positionGeometry,
  storage,
  userData,
  varying,
  vec3,
  vec4,
} from 'three/tsl';
import {
  DoubleSide,
  Group,
  Mesh,
  type Node,
  NodeMaterial,
  type StorageBufferAttribute,
  type WebGPURenderer,
} from 'three/webgpu';
import light from '../../shaders/render/light.wgsl?raw';
import obstacleSource from '../../shaders/render/obstacle.wgsl?raw';
import patternSource from '../../shaders/render/pattern.wgsl?raw';
import turnedSource from '../../shaders/render/turned.wgsl?raw';
import { Buffers } from '../gpu/buffers';
import { isHollow } from '../scene/mesh';
import type { Scene } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';
import { fixturesOf } from './fixtures';
import { geometryOf, shapesOf } from './obstacles';
import { Placements, placementWord } from './placements';
import { gpuDeviceOf, lendBuffer } from './three-internals';
import { shaderFunction } from './wgsl';

const turned = shaderFunction<'vec3'>(turnedSource);
const patterned = shaderFunction<'vec3'>(patternSource);
const obstacleColour = shaderFunction<'vec4'>(obstacleSource, light);

/** It draws a mesh by the `Placement` that starts at the word `first` of the mesh's user data. */
function materialFor(placements: StorageBufferAttribute, lit: boolean): NodeMaterial {
  const words = storage(placements, 'float', 0).toReadOnly();
  const first = userData('first', 'uint') as unknown as Node<'uint'>;
  const scalar = (name: string, axis = 0) => words.element(first.add(placementWord(0, name) + axis));
  const vector = (name: string) => vec3(scalar(name, 0), scalar(name, 1), scalar(name, 2));
  const turnedBy = (name: string, direction: Node) =>
    turned({ quaternion: vec4(vector(name), scalar(name, 3)), direction });

  const point = turnedBy('orientation', positionGeometry.sub(vector('home'))).add(vector('centre'));
  const seen = modelViewMatrix.mul(vec4(point, 1)).xyz;
  const material = new NodeMaterial();
  material.vertexNode = cameraProjectionMatrix.mul(vec4(seen.sub(seen.normalize().mul(scalar('lead'))), 1));
  if (!lit) return Object.assign(material, { fragmentNode: vec4(0) });

  const own = varying(turnedBy('toOwn', positionGeometry.sub(vector('anchor'))));
  const albedo = patterned({
    paint: vector('albedo'),
    pattern: scalar('pattern'),
    point: own,
    normal: varying(turnedBy('toOwn', normalGeometry)),
    size: vector('size'),
    blur: own.fwidth().length().mul(0.6),
  });
  const normal = varying(turnedBy('orientation', normalGeometry)).mul(faceDirection);
  return Object.assign(material, {
    fragmentNode: obstacleColour({ albedo, normal, toEye: cameraPosition.sub(varying(point)) }),
  });
}

/** A simulation's obstacles as meshes. If they are `lit` its fixtures follow them, and otherwise they write only depth. */
export class ObstacleMeshes extends Group {
  private readonly buffers: Buffers;
  private readonly placements: Placements;
  private readonly takeBack: () => void;
  private readonly material: NodeMaterial;
  private readonly hollowMaterial: NodeMaterial;
  private scene?: Scene;

  constructor(
    renderer: WebGPURenderer,
    private readonly look: { lit: boolean },
  ) {
    super();
    this.buffers = new Buffers(gpuDeviceOf(renderer));
    this.placements = new Placements(this.buffers, 'particles');
    const { attribute, takeBack } = lendBuffer(renderer, this.placements.buffer);
    this.takeBack = takeBack;
    this.material = materialFor(attribute, look.lit);
    this.hollowMaterial = this.material.clone();
    // A mesh may be open, or inside out.
    this.material.side = DoubleSide;
  }

  /** Moving obstacles create nothing, so a frame can call it. */
  show(simulation: Simulation): void {
    const { scene } = simulation;
    if (scene !== this.scene && (!this.scene || shapesOf(scene) !== shapesOf(this.scene))) this.build(scene);
    this.scene = scene;
    if (this.children.length > 0) this.placements.follow(simulation);
  }

  override dispose(): void {
    this.takeBack();
    this.buffers.dispose();
  }

  private build(scene: Scene): void {
    // Until a mesh itself is disposed of, its material holds on to it and to its uniforms.
    for (const mesh of this.children as Mesh[]) for (const part of [mesh.geometry, mesh]) part.dispose();
    this.clear();
    for (const obstacle of scene.obstacles) {
      this.add(new Mesh(geometryOf(scene, obstacle), isHollow(obstacle) ? this.hollowMaterial : this.material));
    }
    const fixtures = this.look.lit ? fixturesOf(scene) : [];
    if (fixtures.length > 0) this.add(new Mesh(mergeGeometries(fixtures), this.material));
    for (const [index, mesh] of this.children.entries()) {
      mesh.userData.first = placementWord(index, 'centre');
      // Only the GPU knows where it is.
      mesh.frustumCulled = false;
    }
  }
}
