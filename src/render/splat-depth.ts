import { type PerspectiveCamera, RedFormat } from 'three/webgpu';
import type { Simulation } from '../simulation/simulation';
import { aimCamera, createCamera } from './camera';
import { DepthPass } from './depth-pass';
import { ObstacleMeshes } from './obstacle-meshes';
import { createSplats } from './splats';
import { beginFrame, createRenderer } from './three-internals';

const WIDTH = 640;
const HEIGHT = 360;

export interface SplatDepth {
  /** It starts at the scene's viewpoint. */
  camera: PerspectiveCamera;
  /** Draws the depth of the splats and obstacles, and shows it to the simulation. */
  draw(): void;
  /** It destroys the depth, so a simulation with DTVS must observe another before its next step. */
  dispose(): void;
}

/** What DTC and DTVS need from the page, without a page. */
export async function createSplatDepth(simulation: Simulation): Promise<SplatDepth> {
  const renderer = await createRenderer(simulation.device);
  const camera = createCamera(WIDTH / HEIGHT);
  aimCamera(camera, simulation.scene);

  const pass = new DepthPass(renderer, camera, { format: RedFormat });
  pass.target.setSize(WIDTH, HEIGHT);
  const splats = createSplats(renderer, simulation);
  const obstacles = new ObstacleMeshes(renderer, { lit: false });
  pass.scene.add(splats.mesh, obstacles);

  return {
    camera,
    draw() {
      obstacles.show(simulation);
      beginFrame(renderer);
      simulation.observe(pass.draw());
    },
    dispose() {
      splats.dispose();
      obstacles.dispose();
      pass.target.dispose();
      void renderer.dispose();
    },
  };
}
