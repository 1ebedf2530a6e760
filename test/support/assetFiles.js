// Runs in the page: writes the files that an app would download.

const base64 = (bytes) => btoa(String.fromCharCode(...new Uint8Array(bytes.buffer)));

/** Three squares of side 1 that face +z: a lamp at x = -2, and at x = 2 a red wall behind a pane of glass. */
export function lampAndGlassGltf() {
  const corners = [-0.5, -0.5, 0, 0.5, -0.5, 0, -0.5, 0.5, 0, 0.5, 0.5, 0];
  const normals = [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1];
  const vertices = Float32Array.from([...corners, ...normals]);
  const [FLOAT, TRIANGLE_STRIP] = [5126, 5];
  const accessor = { bufferView: 0, componentType: FLOAT, count: 4, type: "VEC3" };
  const surface = (baseColorFactor, roughnessFactor) => ({ baseColorFactor, roughnessFactor, metallicFactor: 0 });
  const materials = [
    {
      name: "lamp",
      pbrMetallicRoughness: surface([0, 0, 0, 1], 1),
      emissiveFactor: [0.02, 0.5, 0.02],
      extensions: { KHR_materials_emissive_strength: { emissiveStrength: 16 } },
    },
    { name: "wall", pbrMetallicRoughness: surface([0.8, 0.05, 0.05, 1], 1) },
    {
      name: "glass",
      pbrMetallicRoughness: surface([1, 1, 1, 1], 0),
      extensions: { KHR_materials_transmission: { transmissionFactor: 1 } },
    },
  ];
  const places = [
    [-2, 0, 0],
    [2, 0, 0],
    [2, 0, 0.2],
  ];

  const gltf = {
    asset: { version: "2.0" },
    extensionsUsed: ["KHR_materials_emissive_strength", "KHR_materials_transmission"],
    scene: 0,
    scenes: [{ nodes: [0, 1, 2] }],
    nodes: places.map((translation, mesh) => ({ name: materials[mesh].name, mesh, translation })),
    meshes: materials.map((_, material) => ({
      primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, mode: TRIANGLE_STRIP, material }],
    })),
    materials,
    accessors: [
      { ...accessor, min: [-0.5, -0.5, 0], max: [0.5, 0.5, 0] },
      { ...accessor, byteOffset: 4 * corners.length },
    ],
    bufferViews: [{ buffer: 0, byteLength: vertices.byteLength, byteStride: 12 }],
    buffers: [{ byteLength: vertices.byteLength, uri: `data:application/octet-stream;base64,${base64(vertices)}` }],
  };
  return new File([JSON.stringify(gltf)], "lampAndGlass.gltf");
}

function greyPng(size) {
  const canvas = new OffscreenCanvas(size, size);
  Object.assign(canvas.getContext("2d"), { fillStyle: "#aaa" }).fillRect(0, 0, size, size);
  return canvas.convertToBlob();
}

/** An evenly grey sky in Babylon's .env format: a signature, a manifest, then six faces for each mip level. */
export async function greyEnvironment() {
  const faces = await Promise.all([4, 2, 1].flatMap((size) => Array(6).fill(size)).map(greyPng));
  let position = 0;
  const mipmaps = faces.map(({ size }) => ({ length: size, position: (position += size) - size }));
  const terms = (names, value) => Object.fromEntries(names.map((name) => [name, [value, value, value]]));
  const manifest = {
    version: 2,
    width: 4,
    imageType: "image/png",
    irradiance: { ...terms(["x", "y", "z", "xy", "yz", "zx"], 0), ...terms(["xx", "yy", "zz"], 0.4) },
    specular: { mipmaps, lodGenerationScale: 0.8 },
  };

  const signature = Uint8Array.of(0x86, 0x16, 0x87, 0x96, 0xf6, 0xd6, 0x96, 0x36);
  return new Blob([signature, JSON.stringify(manifest), Uint8Array.of(0), ...faces]);
}
