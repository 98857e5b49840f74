import { mix, texture, uniform, vec4 } from 'three/tsl';
import { Matrix4, Texture } from 'three/webgpu';
import strataSource from '../../../shaders/render/fluids/layer-optics.wgsl?raw';
import optics from '../../../shaders/render/in-scene/optics.wgsl?raw';
import { type Tinting, withOptics } from '../in-scene/tinting';

const opticsOfStrata = withOptics(`${strataSource}\n${optics}`);

export function tintingOfSeveral(): Tinting {
  const innerLayer = texture(new Texture());
  /** A column for each fluid. */
  const [absorbing, glowing, frothing] = [0, 1, 2].map(() => uniform(new Matrix4()));
  return {
    at(pixel, body) {
      const inner = innerLayer.load(pixel).toVar();
      const front = vec4(0, 1, 2, 3).sub(inner.x.floor()).abs().oneMinus().max(0);
      return {
        index: frothing.mul(front).w,
        beadColour: mix(body.yzw, inner.rgb, inner.a),
        optics: (inputs) => opticsOfStrata({ ...inputs, strata: inner, whole: body.y, absorbing, glowing, frothing }),
      };
    },
    show({ inner }, { byFluid }) {
      if (inner) innerLayer.value = inner;
      for (const [k, { absorption, turbidity, glow, tint, froth, index }] of byFluid.entries()) {
        absorbing.value.elements.splice(4 * k, 4, ...absorption, turbidity);
        glowing.value.elements.splice(4 * k, 4, ...glow, tint);
        frothing.value.elements.splice(4 * k, 4, ...froth, index);
      }
    },
  };
}
