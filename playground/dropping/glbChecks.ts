// Looks into a .glb before Babylon does, so that nothing is asked of the network and every refusal has its cause.

/** Extensions for which Babylon fetches something, and what. A model that only offers one loads without it. */
export const NEEDS_NETWORK: Readonly<Record<string, string>> = {
  KHR_draco_mesh_compression: "the Draco decoder",
  EXT_meshopt_compression: "the meshopt decoder",
  KHR_meshopt_compression: "the meshopt decoder",
  KHR_texture_basisu: "the KTX2 decoder",
  EXT_lights_area: "lookup tables for area lights",
};

const HEADER_BYTES = 20;
const BROWSERS_DECODE = /^(image\/(png|jpeg|webp|avif)|application\/octet-stream)$/;

interface Gltf {
  extensionsRequired?: string[];
  materials?: { extensions?: object }[];
  textures?: { source?: number }[];
  images?: { mimeType?: string; uri?: string }[];
}

export function checkGlb(bytes: Uint8Array): void {
  const gltf = readJson(bytes);

  const required = gltf.extensionsRequired?.find((name) => Object.hasOwn(NEEDS_NETWORK, name));
  if (required) throw needsNetwork(NEEDS_NETWORK[required], required);
  if (gltf.materials?.some(({ extensions = {} }) => "KHR_materials_openpbr" in extensions))
    throw needsNetwork("a noise texture", "KHR_materials_openpbr");

  for (const { source = -1 } of gltf.textures ?? []) {
    const { mimeType, uri } = gltf.images?.[source] ?? {};
    const types = [mimeType, uri?.match(/^data:([^;,]*)/)?.[1]];
    const foreign = types.find((type) => type && !BROWSERS_DECODE.test(type));
    if (foreign) throw needsNetwork("a decoder", `${foreign} textures`);
  }
}

function needsNetwork(what: string, feature: string): Error {
  return new Error(`It needs ${what} from the network, and this page fetches nothing. Export it without ${feature}.`);
}

function readJson(bytes: Uint8Array): Gltf {
  const textOf = (start: number, length: number) => new TextDecoder().decode(bytes.subarray(start, start + length));
  if (bytes.length === 0) throw new Error("It is empty.");
  if (bytes.length < HEADER_BYTES || textOf(0, 4) !== "glTF") throw new Error("It is not a binary glTF file.");

  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [version, length, jsonLength] = [4, 8, 12].map((offset) => header.getUint32(offset, true));
  if (version !== 2) throw new Error(`It is glTF ${version}, and this page reads glTF 2.`);
  if (bytes.length < length) throw new Error(`It is cut short: ${bytes.length} of ${length} bytes.`);

  const otherFiles: string[] = [];
  const noteFiles = (key: string, value: unknown) => {
    if (key === "uri" && typeof value === "string" && !/^data:[^,]*;base64,/.test(value)) otherFiles.push(value);
    return value;
  };
  let gltf: Gltf;
  try {
    gltf = { ...JSON.parse(textOf(HEADER_BYTES, jsonLength), noteFiles) };
  } catch {
    throw new Error("It is damaged: its list of contents is not JSON.");
  }

  if (otherFiles.length)
    throw new Error(`It refers to another file, "${otherFiles[0].slice(0, 80)}". Export it with everything embedded.`);
  return gltf;
}
