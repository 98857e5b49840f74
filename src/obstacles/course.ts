import { makeStructuredView, type StructDefinition, type StructuredView } from 'webgpu-utils';
import source from '../../shaders/obstacles/carry.wgsl?raw';
import { type Buffers, type Uniform, upload } from '../gpu/buffers';
import { compile, type Kernel, type Runnable } from '../gpu/kernel';
import { LIMITS } from '../scene/limits';
import type { Scene } from '../scene/schema';
import { type Solids, type SolidsInStep, solidsConstants, solidsSources, structInSolids } from './solids';

/** An array of structs in a storage buffer, which grows to fit. */
class StructArray {
  buffer: GPUBuffer;
  private readonly element: StructuredView;

  constructor(
    private readonly buffers: Buffers,
    struct: StructDefinition,
  ) {
    this.element = makeStructuredView(struct);
    this.buffer = buffers.storage('course', struct.size);
  }

  write(values: readonly object[], shared?: GPUCommandEncoder): void {
    if (values.length === 0) return;
    const element = new Uint8Array(this.element.arrayBuffer);
    const bytes = new Uint8Array(values.length * element.length);
    for (const [k, value] of values.entries()) {
      this.element.set(value);
      bytes.set(element, k * element.length);
    }
    // The old one stays, since a caller's encoder may still hold steps that read it.
    if (bytes.length > this.buffer.size) this.buffer = this.buffers.storage('course', 2 * bytes.length);
    upload(this.buffers.device, this.buffer, bytes.buffer, shared);
  }
}

/** The solids in each step of a submission, and the kernel that puts the next step's into their uniform. */
export class Course {
  private readonly arrays: StructArray[];
  private carry?: Runnable;
  private boundBytes = 0;

  static async create(buffers: Buffers, scene: Scene, solids: Uniform<Solids>): Promise<Course> {
    const sources = [...solidsSources, source];
    const shader = { label: 'solids', sources, constants: solidsConstants(scene), workgroupSize: LIMITS.obstacles };
    return new Course(buffers, await compile(buffers.device, shader, 'carry'), solids);
  }

  private constructor(
    buffers: Buffers,
    private readonly kernel: Kernel,
    private readonly solids: Uniform<Solids>,
  ) {
    this.arrays = ['Obstacle', 'MeshField', 'TankFrame'].map((name) => new StructArray(buffers, structInSolids(name)));
  }

  /** Gives the kernel to run before each of these steps. */
  write(steps: readonly SolidsInStep[], shared?: GPUCommandEncoder): Runnable {
    const { arrays } = this;
    for (const [k, part] of (['obstacles', 'meshes', 'tank'] as const).entries()) {
      const values = steps.flatMap((step): object => step[part] ?? []);
      arrays[k].write(values, shared);
    }
    const bytes = arrays.reduce((sum, { buffer }) => sum + buffer.size, 0);
    if (!this.carry || bytes !== this.boundBytes) {
      const [obstacleCourse, meshCourse, tankCourse] = arrays.map(({ buffer }) => buffer);
      const resources = { movingSolids: this.solids, obstacleCourse, meshCourse, tankCourse };
      this.carry = this.kernel.bind(resources).over(LIMITS.obstacles);
      this.boundBytes = bytes;
    }
    return this.carry;
  }
}
