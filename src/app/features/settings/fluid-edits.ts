import { InputError, shown } from '../../../scene/errors';
import { fluidsOf } from '../../../scene/fluids';
import { LIMITS } from '../../../scene/limits';
import { significant } from '../../../scene/numbers';
import type { Scene } from '../../../scene/schema';
import { withNew } from '../editor/new-parts';

type Fluid = Scene['fluid'];

/** What a new fluid is: the first of these that the scene lacks. Densities are in times that of the scene's own. */
const NEWCOMERS = [
  { name: 'oil', preset: 'oil', density: 0.8 },
  { name: 'water', preset: 'water', density: 1.2 },
  { name: 'honey', preset: 'honey', density: 1.4 },
  { name: 'jelly', preset: 'jelly', density: 1.1 },
] as const;

/** With each block and emitter of the fluid `name` made of another. */
function withSourcesOf(scene: Scene, name: string, other: string | undefined): Scene {
  const moved = <Source extends { fluid?: string }>(source: Source): Source =>
    source.fluid === name ? { ...source, fluid: other } : source;
  return { ...scene, blocks: scene.blocks.map(moved), emitters: scene.emitters.map(moved) };
}

/** The scenes that these give are not yet checked. */
export function withNewFluid(scene: Scene): Scene {
  const all = fluidsOf(scene);
  if (all.length >= LIMITS.fluids) throw new InputError(`Not added: a scene holds ${LIMITS.fluids} fluids at most`);
  const unnamed = NEWCOMERS.filter(({ name }) => !all.some((fluid) => fluid.name === name));
  const { name, preset, density } =
    unnamed.find((next) => all.every(({ preset }) => preset !== next.preset)) ?? unnamed[0];
  return {
    ...scene,
    fluids: { ...scene.fluids, [name]: { preset, density: significant(density * all[0].density, 4) } },
  };
}

export function withFluidRenamed(scene: Scene, name: string, wanted: string): Scene {
  const named = Object.entries(scene.fluids ?? {});
  if (wanted !== name && named.some(([other]) => other === wanted))
    throw new InputError(`Not changed: there is already a fluid named ${shown(wanted)}`);
  const fluids = Object.fromEntries(named.map(([own, fluid]) => [own === name ? wanted : own, fluid]));
  return { ...withSourcesOf(scene, name, wanted), fluids };
}

/** What was made of it is then of the scene's own fluid. */
export function withoutFluid(scene: Scene, name: string): Scene {
  const others = Object.entries(scene.fluids ?? {}).filter(([other]) => other !== name);
  return {
    ...withSourcesOf(scene, name, undefined),
    fluids: others.length > 0 ? Object.fromEntries(others) : undefined,
  };
}

export function withFluidChanged(scene: Scene, name: string, changes: Partial<Fluid>): Scene {
  const { fluids = {} } = scene;
  if (!Object.hasOwn(fluids, name))
    throw new InputError(`Not changed: there is no longer a fluid named ${shown(name)}`);
  return { ...scene, fluids: { ...fluids, [name]: { ...fluids[name], ...changes } } };
}

export function withBlockOf(scene: Scene, name: string): Scene {
  const { blocks } = withNew(scene, 'block');
  return {
    ...scene,
    blocks: blocks.map((block, k) => (k === scene.blocks.length ? { ...block, fluid: name } : block)),
  };
}
