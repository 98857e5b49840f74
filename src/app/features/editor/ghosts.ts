import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  CircleGeometry,
  Color,
  CylinderGeometry,
  DoubleSide,
  EdgesGeometry,
  Group,
  LinearSRGBColorSpace,
  LineBasicMaterial,
  LineSegments,
  type Matrix4,
  Mesh,
  MeshBasicMaterial,
  type Raycaster,
  SphereGeometry,
} from 'three/webgpu';
import { isMesh, meshOf, type Mesh as Triangles } from '../../../scene/mesh';
import type { Scene } from '../../../scene/schema';
import { KINDS } from './kinds';
import { type Kind, kindAt, partAt, type Slot, sameSlot, slotsOf } from './parts';
import { matrixOf, placementOf } from './shapes';
import { poseAt } from './transform';

/** The overlay converts no colours, so these are as the screen shows them. */
export const onScreen = (hex: number): Color => new Color().setHex(hex, LinearSRGBColorSpace);

const COLOURS = {
  ...Object.fromEntries(Object.entries(KINDS).map(([kind, { colour }]) => [kind, Number(colour.replace('#', '0x'))])),
  selected: 0xffe14d,
};

const lines = (...points: number[]): BufferGeometry =>
  new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(points), 3));
const pointsOf = (geometry: BufferGeometry): number[] => [...geometry.attributes.position.array];
const circle = (): BufferGeometry => new EdgesGeometry(new CircleGeometry(0.5, 48));

const ARROW = [0, 0, 0, 0, 0, 1.5, 0, 0, 1.5, 0.15, 0, 1.2, 0, 0, 1.5, -0.15, 0, 1.2];
const TEE = [0, -0.5, 0, 0, 0.5, 0, -0.5, 0.5, 0, 0.5, 0.5, 0];
const foot = circle()
  .rotateX(Math.PI / 2)
  .translate(0, -0.5, 0);
const SOLIDS = {
  cube: new BoxGeometry(),
  ball: new SphereGeometry(0.5, 32, 16),
  pipe: new CylinderGeometry(0.5, 0.5, 1, 32).rotateX(Math.PI / 2).translate(0, 0, -0.5),
};
const OUTLINES = {
  cube: new EdgesGeometry(SOLIDS.cube),
  ball: lines(...[circle(), circle().rotateX(Math.PI / 2), circle().rotateY(Math.PI / 2)].flatMap(pointsOf)),
  disc: lines(...pointsOf(circle()), ...ARROW),
  slot: lines(...pointsOf(new EdgesGeometry(new BoxGeometry(1, 1, 0))), ...ARROW),
  cross: lines(-0.5, 0, 0, 0.5, 0, 0, 0, -0.5, 0, 0, 0.5, 0, 0, 0, -0.5, 0, 0, 0.5),
  staff: lines(...TEE, ...pointsOf(foot)),
};

function looksOf(kind: Kind, rectangular: boolean): [solid: BufferGeometry, outline: BufferGeometry] {
  if (kind === 'sphere' || kind === 'probe') return [SOLIDS.ball, OUTLINES.ball];
  if (kind === 'emitter') return rectangular ? [SOLIDS.cube, OUTLINES.slot] : [SOLIDS.pipe, OUTLINES.disc];
  return [SOLIDS.cube, kind === 'gauge' ? OUTLINES.staff : OUTLINES.cube];
}

const SEE_THROUGH = { transparent: true, depthTest: false, depthWrite: false };

/** An outline of every part, which shows an edit at once, and by which a part is picked. The selected one is filled. */
export class Ghosts extends Group {
  private readonly fill = new MeshBasicMaterial({
    ...SEE_THROUGH,
    color: onScreen(COLOURS.selected),
    opacity: 0.1,
    side: DoubleSide,
    forceSinglePass: true,
  });
  private readonly pens = new Map(
    Object.entries(COLOURS).map(([name, hex]) => [
      name,
      new LineBasicMaterial({ ...SEE_THROUGH, color: onScreen(hex), opacity: name === 'selected' ? 1 : 0.7 }),
    ]),
  );
  private readonly geometries = new Map<Triangles, BufferGeometry>();
  /** Kept for use again, since the renderer holds on to what it has drawn. */
  private readonly ghosts: { solid: Mesh; outline: LineSegments }[] = [];
  private readonly hinge = new LineSegments(OUTLINES.cross, this.pens.get('selected'));
  private slots: Slot[] = [];

  show(scene: Scene, selected?: Slot): void {
    this.slots = slotsOf(scene);
    this.keepGeometriesOf(scene);
    this.clear();
    for (const [index, slot] of this.slots.entries()) {
      const part = partAt(scene, slot);
      const chosen = sameSlot(slot, selected);
      this.ghosts[index] ??= { solid: new Mesh(SOLIDS.cube, this.fill), outline: new LineSegments() };
      const { solid, outline } = this.ghosts[index];
      const kind = kindAt(scene, slot);
      const [body, edges] = looksOf(kind, 'size' in part);
      const matrix = matrixOf(poseAt(scene, slot));
      this.place(outline, edges, matrix).material = this.pens.get(chosen ? 'selected' : kind) as LineBasicMaterial;
      if ('file' in part) this.place(solid, this.geometries.get(meshOf(scene, part)) ?? body, placementOf(part));
      else this.place(solid, body, matrix);
      solid.visible = chosen && slot.list !== 'tank';
      outline.renderOrder = Number(chosen);
      const pivot = chosen && (('motion' in part && part.motion?.pivot) || ('joint' in part && part.joint?.pivot));
      const side = Math.max(...scene.tank.size) / 20;
      if (pivot) this.place(this.hinge, OUTLINES.cross, matrixOf({ centre: pivot, size: [side, side, side] }));
    }
  }

  /** The parts on a ray. Probes, which lie on others, come first, and those that others tend to lie in come last. */
  slotsOn(caster: Raycaster): Slot[] {
    const rank = ({ list }: Slot): number => (list === 'probes' ? -2 : ['blocks', 'tank'].indexOf(list));
    this.updateMatrixWorld(true);
    return this.slots
      .flatMap((slot, k) =>
        caster
          .intersectObject(this.ghosts[k].solid)
          .slice(0, 1)
          .map(({ distance }) => ({ slot, distance })),
      )
      .sort((a, b) => rank(a.slot) - rank(b.slot) || a.distance - b.distance)
      .map(({ slot }) => slot);
  }

  /** Frees the meshes' buffers. */
  forget(): void {
    this.keepGeometriesOf(undefined);
  }

  private place<Drawn extends Mesh | LineSegments>(drawn: Drawn, geometry: BufferGeometry, matrix: Matrix4): Drawn {
    Object.assign(drawn, { geometry, matrixAutoUpdate: false, matrixWorldNeedsUpdate: true, frustumCulled: false });
    drawn.matrix.copy(matrix);
    this.add(drawn);
    return drawn;
  }

  private keepGeometriesOf(scene: Scene | undefined): void {
    const wanted = new Set(scene?.obstacles.filter(isMesh).map((obstacle) => meshOf(scene, obstacle)));
    for (const [mesh, geometry] of this.geometries) {
      if (wanted.delete(mesh)) continue;
      geometry.dispose();
      this.geometries.delete(mesh);
    }
    for (const mesh of wanted) {
      this.geometries.set(mesh, new BufferGeometry().setAttribute('position', new BufferAttribute(mesh.triangles, 3)));
    }
  }
}
