import {
  cameraProjectionMatrix,
  float,
  modelViewMatrix,
  storage,
  uintBitsToFloat,
  uniform,
  varying,
  vec3,
  vec4,
  vertexIndex,
} from 'three/tsl';
import { BufferGeometry, Mesh, type Node, NodeMaterial, type Object3D, type WebGPURenderer } from 'three/webgpu';
import cornerSource from '../../shaders/render/splat-corner.wgsl?raw';
import surfaceSource from '../../shaders/render/splat-surface.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { CLASS_UNIT, particleStruct } from '../gpu/particles';
import type { Simulation } from '../simulation/simulation';
import { lendBuffer } from './three-internals';
import { shaderFunction } from './wgsl';

/** In spacings. A little over a half, so that a resting layer hides most of the next. */
export const SPLAT_RADIUS = 0.6;

const splatCorner = shaderFunction<'vec3'>(cornerSource);
const splatSurface = shaderFunction<'vec4'>(surfaceSource);

/** What a look can colour a splat by. The particle's fields are for the vertex stage. */
export interface SplatInputs {
  velocity: Node<'vec3'>;
  density: Node<'float'>;
  pressure: Node<'float'>;
  iterations: Node<'float'>;
  marks: Node<'uint'>;
  /** Unit vectors in view space, for each pixel. */
  normal: Node<'vec3'>;
  toEye: Node<'vec3'>;
}

export interface Splats {
  mesh: Object3D;
  dispose(): void;
}

/**
 * The particles as spheres with true depth, read straight from the solver's buffer. Without `colourOf` they write depth
 * alone. They are one draw of plain triangles, since GPUs and software adapters alike are slow at tiny instances.
 */
export function createSplats(
  renderer: WebGPURenderer,
  simulation: Simulation,
  colourOf?: (inputs: SplatInputs) => Node<'vec4'>,
): Splats {
  const { attribute, takeBack } = lendBuffer(renderer, simulation.particles);
  // Read as floats, small integers would be denormal, and a GPU may flush those to 0.
  const words = storage(attribute, 'uint', 0).toReadOnly();
  const first = vertexIndex.div(3).mul(particleStruct.size / WORD);
  const word = (name: string, axis = 0) => words.element(first.add(particleStruct.fields[name].offset / WORD + axis));
  const scalar = (name: string, axis = 0) => uintBitsToFloat(word(name, axis)) as unknown as Node<'float'>;
  const vector = (name: string) => vec3(scalar(name, 0), scalar(name, 1), scalar(name, 2));

  const radius = uniform(SPLAT_RADIUS * simulation.scales.spacing);
  const centre = varying(modelViewMatrix.mul(vec4(vector('position'), 1)).xyz).setInterpolation('flat', 'either');
  const sphere = { centre, radius, projection: cameraProjectionMatrix };
  const corner = varying(splatCorner({ ...sphere, corner: vertexIndex.mod(3) }));
  const surface = splatSurface({ ...sphere, through: corner }).toVar();

  const material = new NodeMaterial();
  material.vertexNode = cameraProjectionMatrix.mul(vec4(corner, 1));
  material.depthNode = surface.w;
  material.colorWrite = colourOf !== undefined;
  const fields = {
    velocity: vector('velocity'),
    density: scalar('density'),
    pressure: scalar('pressure'),
    iterations: float(word('marks').div(CLASS_UNIT)),
    marks: word('marks'),
  };
  material.fragmentNode = colourOf?.({ ...fields, normal: surface.xyz, toEye: corner.normalize().negate() }) ?? vec4(0);

  const geometry = new BufferGeometry();
  geometry.setDrawRange(0, 3 * simulation.capacity);
  const mesh = new Mesh(geometry, material);
  mesh.frustumCulled = false;

  return {
    mesh,
    dispose() {
      takeBack();
      material.dispose();
      geometry.dispose();
    },
  };
}
