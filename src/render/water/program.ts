import { type Constants, compose } from '../../gpu/shader';
import { resourcesAmong, usedBy } from '../../gpu/static-use';

/** By the names that the shader gives them. Names that a program does not use are ignored. */
export type Bindings = Record<string, GPUBindingResource>;

export interface ProgramSource {
  sources: readonly string[];
  constants: Constants;
  vertex: string;
  fragment: string;
  targets: GPUColorTargetState[];
  depthStencil?: GPUDepthStencilState;
}

/** One draw call, with all that it needs. */
export interface Draw {
  pipeline: GPURenderPipeline;
  bindGroup: GPUBindGroup;
  vertices: number;
  /** The shader sees it as the instance's index. */
  variant: number;
}

/** A vertex and a fragment entry point, compiled. By default it draws the one triangle that covers the target. */
export type Program = (bindings: Bindings, vertices?: number, variant?: number) => Draw;

export async function compileProgram(device: GPUDevice, source: ProgramSource): Promise<Program> {
  const { sources, constants, vertex, fragment, targets, depthStencil } = source;
  const label = `${vertex}, ${fragment}`;
  const code = compose(sources, constants);
  const module = device.createShaderModule({ label, code });
  const pipeline = await device.createRenderPipelineAsync({
    label,
    layout: 'auto',
    vertex: { module, entryPoint: vertex },
    fragment: { module, entryPoint: fragment, targets },
    depthStencil,
  });
  const resources = resourcesAmong(usedBy([vertex, fragment], code));

  return (bindings, vertices = 3, variant = 0) => {
    const entries = resources.map(({ name, binding }) => ({ binding, resource: bindings[name] }));
    const bindGroup = device.createBindGroup({ label, layout: pipeline.getBindGroupLayout(0), entries });
    return { pipeline, bindGroup, vertices, variant };
  };
}

export function recordPass(encoder: GPUCommandEncoder, descriptor: GPURenderPassDescriptor, draws: Draw[]): void {
  const pass = encoder.beginRenderPass(descriptor);
  for (const { pipeline, bindGroup, vertices, variant } of draws) {
    if (vertices === 0) continue;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindGroup);
    pass.draw(vertices, 1, 0, variant);
  }
  pass.end();
}
