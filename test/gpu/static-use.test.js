import { expect, test } from 'vitest';
import { Buffers } from '../../src/gpu/buffers';
import { compile } from '../../src/gpu/kernel';
import { resourcesAmong, usedBy } from '../../src/gpu/static-use';
import { device, failOnGpuErrors, readWords, submit, upload } from '../support/gpu';

failOnGpuErrors();

const moduleWith = (body) => `
  struct Pair { a: u32, b: array<u32, 2> }
  @group(0) @binding(0) var<storage, read_write> out: array<u32>;
  @group(0) @binding(1) var<storage> a: u32;
  @group(0) @binding(2) var<storage> b: u32;
  fn twice(a: u32) -> u32 { return 2u * a; }
  fn fromB() -> u32 { return b; }
  @compute @workgroup_size(1) fn main() { ${body} }`;

// The device refuses a bind group that has a resource too many or too few.
test.each([
  ['out[0] = twice(1u); // a\n /* b */', ['out']],
  ['out[0] = twice(fromB());', ['b', 'out']],
  ['var pair: Pair; out[0] = pair.a + pair.b[0];', ['out']],
  ['var pair: Pair; out[0] = pair.b[a];', ['a', 'out']],
  ['loop { switch a { default: { out[0] = 1u; } } continuing { break if b > 0u; } }', ['a', 'b', 'out']],
  ['let a = 1u; var<function> b = a; out[0] = b;', ['out']],
  ['let a = a + 1u; out[0] = a;', ['a', 'out']],
  ['{ let a = 1u; out[0] = a; } out[1] = a;', ['a', 'out']],
  ['for (var a = 0u; a < 2u; a++) { out[a] = 1u; }', ['out']],
  ['for (var a = 0u; a < 2u; a++) { out[a] = 1u; } out[2] = a;', ['a', 'out']],
])('%j uses %j, and the device agrees', async (body, names) => {
  const source = moduleWith(body);
  const found = resourcesAmong(usedBy(['main'], source)).map(({ name }) => name);
  expect(found.sort()).toEqual(names);
  const buffers = new Buffers(device);
  const [out, a, b] = [0, 1, 2].map(() => buffers.storage('test', 16));
  (await compile(device, { label: 'test', sources: [source] }, 'main')).bind({ out, a, b });
  buffers.dispose();
});

test('a kernel is compiled again only for a constant that it reads, wherever its bindings lie', async () => {
  const source = `
    @group(0) @binding(0) var<storage, read_write> out: array<u32>;
    const DERIVED = READ + 1;
    @compute @workgroup_size(1) fn main() { switch out[0] { case CASE: { out[0] = DERIVED; } default: {} } }`;
  const before = '@group(0) @binding(0) var<storage> unused: u32;';
  const kernelFor = (changes, ...more) =>
    compile(
      device,
      { label: 'test', sources: [...more, source], constants: { READ: 1, CASE: 0, UNREAD: 1, ...changes } },
      'main',
    );
  const kernels = [
    await kernelFor({}),
    await kernelFor({ UNREAD: 2 }, before),
    await kernelFor({ READ: 5 }),
    await kernelFor({ CASE: 1 }),
  ];
  expect(kernels[1]).toBe(kernels[0]);

  const buffers = new Buffers(device);
  const written = [];
  for (const kernel of kernels) {
    const out = upload(buffers, new Uint32Array(1));
    submit(kernel.bind({ out }).over(1).run);
    written.push(...(await readWords(out, 1)));
  }
  expect(written).toEqual([2, 2, 6, 0]);
  buffers.dispose();
});
