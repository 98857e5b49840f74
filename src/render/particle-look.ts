import { cameraWorldMatrix, uniform, varying, vec4 } from 'three/tsl';
import { Matrix4, type Node, Vector4 } from 'three/webgpu';
import light from '../../shaders/render/light.wgsl?raw';
import ramp from '../../shaders/render/ramp.wgsl?raw';
import colourSource from '../../shaders/render/splat-colour.wgsl?raw';
import { COLOURINGS, type ColourScale, rampOf } from './colourings';
import { markSource } from './dyes';
import type { SplatInputs } from './splats';
import { shaderFunction } from './wgsl';

const splatColour = shaderFunction<'vec4'>(colourSource, light, ramp);
const markOf = shaderFunction<'vec4'>('fn markOf(marks: u32) -> vec4f { return markColour(marks); }', markSource);

const inTank = (direction: Node<'vec3'>): Node<'vec3'> => cameraWorldMatrix.mul(vec4(direction, 0)).xyz;

/** Glossy beads, coloured by a quantity. The scale is all uniforms, so a change compiles nothing. */
export class ParticleLook {
  /** Picks one of the first four `COLOURINGS`, and divides by its range. */
  private readonly weights = uniform(new Vector4());
  private readonly offset = uniform(0);
  private readonly stops = uniform(new Matrix4());

  /** For one fluid, unless it is given each particle's own `stops`. */
  readonly colourOf = (
    { velocity, density, iterations, pressure, marks, normal, toEye }: SplatInputs,
    stops: Node<'mat4'> = this.stops,
  ): Node<'vec4'> => {
    const quantities = vec4(velocity.length(), density.sub(1).mul(100), iterations, pressure);
    const level = varying(quantities.dot(this.weights).add(this.offset));
    const mark = varying(markOf({ marks }));
    return splatColour({ level, stops, mark, normal: inTank(normal), toEye: inTank(toEye) });
  };

  use({ colouring, low, high, fluids }: ColourScale): void {
    // A scale with a single value shows it in the last colour.
    const slope = high > low ? 1 / (high - low) : 0;
    this.weights.value.fromArray(Object.keys(COLOURINGS).map((name) => (name === colouring ? slope : 0)));
    this.offset.value = 1 - high * slope;
    this.stops.value.fromArray(rampOf(fluids[0].stops));
  }
}
