import {
  cameraProjectionMatrix,
  cameraWorldMatrix,
  context,
  min,
  mix,
  modelViewMatrix,
  positionGeometry,
  positionViewDirection,
  screenCoordinate,
  screenSize,
  step,
  texture,
  uniform,
  varying,
  vec2,
  vec3,
  vec4,
  viewport,
} from 'three/tsl';
import { BackSide, DepthTexture, MeshPhysicalNodeMaterial, type Node, Texture, type Vector3 } from 'three/webgpu';
import coverSource from '../../../shaders/render/in-scene/cover.wgsl?raw';
import refractionSource from '../../../shaders/render/in-scene/refraction.wgsl?raw';
import unprojectSource from '../../../shaders/render/in-scene/unproject.wgsl?raw';
import type { Looks } from '../water/looks';
import { shaderFunction } from '../wgsl';
import type { Backdrop } from './backdrop';
import type { CameraLayer } from './camera-layers';
import { depthOf, zOf } from './renderer-depth';
import type { Tinting } from './tinting';

const coverAt = shaderFunction<'float'>(coverSource);
const unprojected = shaderFunction<'vec3'>(unprojectSource);
const refracted = shaderFunction<'vec2'>(refractionSource);

const ROUGHNESS = { liquid: 0.06, foam: 0.8, beads: 0.35 };

/** The light that foam and beads get from our own sky, in a scene with no environment. */
const SKYLIGHT = 0.45;

const inWorld = (direction: Node<'vec3'>) => cameraWorldMatrix.mul(vec4(direction, 0)).xyz.normalize();
const pixelAt = (place: Node<'vec2'>) => place.mul(vec2(0.5, -0.5)).add(0.5).mul(viewport.zw).add(viewport.xy);

/**
 * Lights a camera's layer as a surface of the scene, at its true depth, and shows the backdrop through it. It goes on a
 * box around the tank, whose faces only say which pixels to look at. All that varies is a uniform, so it compiles once.
 */
export class LayerMaterial {
  readonly material = new MeshPhysicalNodeMaterial({ side: BackSide, transparent: true });
  private readonly textures = {
    body: texture(new Texture()),
    face: texture(new Texture()),
    colour: texture(new Texture()),
    depth: texture(new DepthTexture(1, 1)),
  };
  private readonly reach = uniform(1);
  private readonly beads = uniform(0);
  private readonly deep = uniform(1);
  private readonly ownSky = uniform(1);

  /** `margin` is how far the fluid may stick out of the box, m. */
  constructor(
    middle: Vector3,
    margin: number,
    private readonly tinting: Tinting,
  ) {
    const { material, textures, reach, beads } = this;
    const projection = cameraProjectionMatrix;
    const corner = positionGeometry.add(positionGeometry.sub(vec3(middle)).sign().mul(margin));
    const clip = projection.mul(modelViewMatrix.mul(vec4(corner, 1)));
    // Half-way in depth, so that the near and far planes cut the fluid and not the box.
    material.vertexNode = vec4(clip.xy, clip.w.mul(0.5), clip.w);

    const seen = varying(clip.xyw);
    const place = seen.xy.div(seen.z);
    const pixel = screenCoordinate.sub(viewport.xy.floor());
    const body = textures.body.load(pixel).toVar();
    const fluid = tinting.at(pixel, body);
    const normal = textures.face.load(pixel).xyz.normalize().toVar();
    const cover = coverAt({ face: textures.face, pixel }).toVar();
    const point = unprojected({ place, z: body.x, projection }).toVar();
    const toEye = positionViewDirection;

    // Choices are blends here, since three.js may compute a shared node inside whichever branch first uses it.
    const thick = body.y.mul(reach);
    // Without the scene's depth, all of it is taken to lie beyond the fluid.
    const gapAt = (at: Node<'vec2'>) =>
      mix(thick, point.z.sub(zOf(textures.depth.load(pixelAt(at)).x, at)).div(toEye.z), this.deep).toVar();
    // What lies in front of the surface tells nothing of what is behind it.
    const isBehind = (gap: Node<'float'>) => step(0, gap);
    const gap = gapAt(place);
    const straight = mix(thick, min(gap, thick), isBehind(gap)).toVar();
    const bent = refracted({ point, normal, toEye, path: straight, reach, index: fluid.index, projection }).toVar();
    const bentGap = gapAt(bent);
    const behind = textures.colour.sample(pixelAt(mix(place, bent, isBehind(bentGap))).div(screenSize)).rgb;
    const amounts = vec3(mix(straight, min(bentGap, thick), isBehind(bentGap)).div(reach), body.zw);
    const colours = fluid.optics({ amounts, normal: inWorld(normal), toEye: inWorld(toEye) }).toVar();
    const [passed, scattered, mirrored] = [vec3(1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1)].map((axis) =>
      colours.mul(axis),
    );

    const albedo = mix(scattered, fluid.beadColour, beads);
    const through = behind.mul(passed).add(mirrored.mul(this.ownSky)).mul(beads.oneMinus());
    const depth = depthOf(point).toVar();
    material.depthNode = depth;
    material.maskNode = cover.greaterThan(0).and(depth.greaterThanEqual(0)).and(depth.lessThanEqual(1));
    material.opacityNode = cover;
    material.normalNode = normal;
    material.colorNode = albedo;
    material.emissiveNode = through.add(albedo.mul(inWorld(normal).y.mul(0.4).add(1)).mul(this.ownSky.mul(SKYLIGHT)));
    material.roughnessNode = mix(mix(ROUGHNESS.liquid, ROUGHNESS.foam, body.w), ROUGHNESS.beads, beads);
    material.iorNode = fluid.index;
    material.receivedShadowPositionNode = cameraWorldMatrix.mul(vec4(point, 1)).xyz;
    material.contextNode = context({ positionView: point, getViewZ: () => point.z });
  }

  /** `reach` is the fluid's size in view space. Without an environment to mirror, the fluid has the page's sky. */
  show(layer: CameraLayer, { colour, depth, deep }: Backdrop, looks: Looks, reach: number, ownSky: boolean): void {
    const { textures } = this;
    textures.body.value = layer.body;
    textures.face.value = layer.face;
    textures.colour.value = colour;
    textures.depth.value = depth;
    this.tinting.show(layer, looks);
    this.reach.value = reach;
    this.beads.value = Number(layer.look === 'particles');
    this.deep.value = Number(deep);
    this.ownSky.value = Number(ownSky);
  }
}
