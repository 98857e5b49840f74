import threads from '../../shaders/gpu/threads.wgsl?raw';
import { isDestroyed } from './buffers';
import { type Constants, compose } from './shader';
import { resourcesAmong, usedBy } from './static-use';

const MOST_WORKGROUPS = 65535;
export const DEFAULT_WORKGROUP_SIZE = 64;

/** Buffers and textures by the names that the shader gives them. Names that a kernel does not use are ignored. */
export type Resources = Record<string, GPUBuffer | GPUBufferBinding | GPUTextureView>;

/** A kernel's size: a number of threads, one that varies, or workgroup counts that the GPU has written. */
export type Extent = number | (() => number) | { buffer: GPUBuffer; offset: number };

/** Where kernels are recorded: the part of a compute pass that they need. */
export type Pass = Pick<
  GPUComputePassEncoder,
  'setPipeline' | 'setBindGroup' | 'dispatchWorkgroups' | 'dispatchWorkgroupsIndirect'
>;

export interface Runnable {
  run(pass: Pass): void;
}

export function inOrder(...parts: Runnable[]): Runnable {
  return {
    run(pass) {
      for (const part of parts) part.run(pass);
    },
  };
}

export interface Shader {
  label: string;
  sources: readonly string[];
  constants?: Constants;
  workgroupSize?: number;
}

/** One compiled entry point. */
export class Kernel {
  constructor(
    private readonly device: GPUDevice,
    readonly pipeline: GPUComputePipeline,
    private readonly bindings: { name: string; binding: number }[],
    readonly workgroupSize: number,
  ) {}

  bind(resources: Resources): BoundKernel {
    const { label } = this.pipeline;
    const entries = this.bindings.map(({ name, binding }): GPUBindGroupEntry => {
      const resource = resources[name];
      if (!resource) throw new Error(`${label} needs a resource named ${name}`);
      return { binding, resource: 'mapState' in resource ? { buffer: resource } : resource };
    });
    // Its owner may be disposed of while a kernel compiles. The standard allows such a bind group, but wgpu does not.
    if (entries.some(({ resource }) => 'buffer' in resource && isDestroyed(resource.buffer)))
      return new BoundKernel(this);
    const layout = this.pipeline.getBindGroupLayout(0);
    return new BoundKernel(this, this.device.createBindGroup({ label, layout, entries }));
  }
}

export class BoundKernel {
  constructor(
    private readonly kernel: Kernel,
    private readonly bindGroup?: GPUBindGroup,
  ) {}

  run(pass: Pass, size: Extent): void {
    const extent = typeof size === 'function' ? size() : size;
    if (extent === 0) return;
    if (!this.bindGroup) throw new Error(`${this.kernel.pipeline.label} was bound to a destroyed buffer`);
    pass.setPipeline(this.kernel.pipeline);
    pass.setBindGroup(0, this.bindGroup);
    if (typeof extent === 'number') {
      const workgroups = Math.ceil(extent / this.kernel.workgroupSize);
      const rows = Math.ceil(workgroups / MOST_WORKGROUPS);
      pass.dispatchWorkgroups(Math.ceil(workgroups / rows), rows);
    } else {
      pass.dispatchWorkgroupsIndirect(extent.buffer, extent.offset);
    }
  }

  over(extent: Extent): Runnable {
    return { run: (pass) => this.run(pass, extent) };
  }
}

/** Each device's kernels, under their whole module and under the part of it that they use. */
const compiled = new WeakMap<GPUDevice, Map<string, Promise<Kernel>>>();

/**
 * Compiles an entry point, once for each device: restarting a scene compiles nothing, and a changed constant compiles
 * only the kernels that read it.
 */
export function compile(device: GPUDevice, shader: Shader, entryPoint: string): Promise<Kernel> {
  const { label, sources, constants, workgroupSize = DEFAULT_WORKGROUP_SIZE } = shader;
  const code = compose([threads, ...sources], { ...constants, WORKGROUP_SIZE: workgroupSize });
  const kernels = compiled.get(device) ?? new Map<string, Promise<Kernel>>();
  compiled.set(device, kernels);
  const once = (key: string, make: () => Promise<Kernel>): Promise<Kernel> => {
    const kernel = kernels.get(key) ?? make();
    kernels.set(key, kernel);
    return kernel;
  };

  return once(entryPoint + code, async () => {
    // Made even if its kernel is known, so that an error in it never depends on what was compiled before.
    const module = device.createShaderModule({ label, code });
    const used = usedBy([entryPoint], code);
    return once([workgroupSize, entryPoint, ...used.map(({ text }) => text)].join('\n'), async () => {
      const pipeline = await device.createComputePipelineAsync({
        label: `${label}.${entryPoint}`,
        layout: 'auto',
        compute: { module, entryPoint },
      });
      return new Kernel(device, pipeline, resourcesAmong(used), workgroupSize);
    });
  });
}

/** Compiles several entry points of one shader and binds them to the same resources. */
export async function bindKernels<EntryPoint extends string>(
  device: GPUDevice,
  shader: Shader,
  entryPoints: readonly EntryPoint[],
  resources: Resources,
): Promise<Record<EntryPoint, BoundKernel>> {
  const bound = entryPoints.map(async (name) => [name, (await compile(device, shader, name)).bind(resources)]);
  return Object.fromEntries(await Promise.all(bound));
}
