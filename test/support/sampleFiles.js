// Small models and environments, written byte by byte.

const padded = (bytes, filler) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);
const words = (...values) => Buffer.from(new Uint32Array(values).buffer);

/** A .glb of a two-sided square that emits `color`, far from the origin. `edit` may change its JSON. */
export function squareGlb(color, size, edit = () => {}) {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 0],
    [1, 1],
    [0, 1],
  ];
  const positions = Buffer.from(new Float32Array(corners.flatMap(([x, y]) => [size * x, size * y, 0])).buffer);
  const gltf = {
    asset: { version: "2.0" },
    extensionsUsed: ["KHR_materials_emissive_strength"],
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: "square", mesh: 0, translation: [10 * size, 0, 0] }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [
      {
        doubleSided: true,
        pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] },
        emissiveFactor: color,
        extensions: { KHR_materials_emissive_strength: { emissiveStrength: 6 } },
      },
    ],
    accessors: [{ bufferView: 0, componentType: 5126, count: 6, type: "VEC3", min: [0, 0, 0], max: [size, size, 0] }],
    bufferViews: [{ buffer: 0, byteLength: positions.length }],
    buffers: [{ byteLength: positions.length }],
  };
  edit(gltf);

  const json = padded(Buffer.from(JSON.stringify(gltf)), " ");
  const chunks = [
    words(json.length),
    Buffer.from("JSON"),
    json,
    words(positions.length),
    Buffer.from("BIN\0"),
    positions,
  ];
  return Buffer.concat([Buffer.from("glTF"), words(2, 28 + json.length + positions.length), ...chunks]);
}

/** A Radiance file of one colour, whose channels are below 1. */
export function plainHdr(color, compressed = true) {
  const [width, height] = [32, 16];
  const pixel = [...color.map((value) => 255 * value), 128];
  const row = compressed
    ? [2, 2, 0, width, ...pixel.flatMap((byte) => [128 + width, byte])]
    : Array(width).fill(pixel).flat();
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.alloc(height * row.length, Buffer.from(row))]);
}

/** One of Babylon's .env files, with the same picture on every face: `large` has two pixels a side, `small` one. */
export function plainEnv(large, small) {
  const faces = (position, { length }) => Array(6).fill({ position, length });
  const mipmaps = [...faces(0, large), ...faces(large.length, small)];
  const manifest = { version: 2, width: 2, imageType: "image/png", specular: { mipmaps, lodGenerationScale: 0.8 } };
  const signature = Buffer.from("86168796f6d69636", "hex");
  return Buffer.concat([signature, Buffer.from(`${JSON.stringify(manifest)}\0`), large, small]);
}
