import { uniform } from 'three/tsl';
import { type Node, Vector3 } from 'three/webgpu';
import bodyColour from '../../../shaders/render/in-scene/body-colour.wgsl?raw';
import opticsSource from '../../../shaders/render/in-scene/optics.wgsl?raw';
import sky from '../../../shaders/render/water/sky.wgsl?raw';
import type { Looks } from '../water/looks';
import { shaderFunction } from '../wgsl';
import type { CameraLayer } from './camera-layers';

/** Calls a function of a node material that may use optics.wgsl's libraries. */
export const withOptics = (source: string) => shaderFunction<'mat3'>(source, sky, bodyColour);

/** The colours that a layer's material gives to its fluid or fluids. */
export interface Tinting {
  /** `body` is the layer's, at the pixel. */
  at(
    pixel: Node<'vec2'>,
    body: Node<'vec4'>,
  ): {
    /** Of refraction. */
    index: Node<'float'>;
    beadColour: Node<'vec3'>;
    /** As optics.wgsl. */
    optics(inputs: Record<'amounts' | 'normal' | 'toEye', Node<'vec3'>>): Node<'mat3'>;
  };
  show(layer: CameraLayer, looks: Looks): void;
}

const optics = withOptics(opticsSource);

export function tintingOfOne(): Tinting {
  const uniforms = {
    absorption: uniform(new Vector3()),
    glow: uniform(new Vector3()),
    froth: uniform(new Vector3()),
    turbidity: uniform(0),
    tint: uniform(0),
    index: uniform(1),
  };
  return {
    at: (_, body) => ({
      index: uniforms.index,
      beadColour: body.yzw,
      optics: (inputs) => optics({ ...inputs, ...uniforms }),
    }),
    show(_, { byFluid: [look] }) {
      for (const key of ['absorption', 'glow', 'froth'] as const) uniforms[key].value.set(...look[key]);
      for (const key of ['turbidity', 'tint', 'index'] as const) uniforms[key].value = look[key];
    },
  };
}
