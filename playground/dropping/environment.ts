import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { CubeTexture } from "@babylonjs/core/Materials/Textures/cubeTexture.js";
import { HDRFiltering } from "@babylonjs/core/Materials/Textures/Filtering/hdrFiltering.js";
import { HDRCubeTexture } from "@babylonjs/core/Materials/Textures/hdrCubeTexture.js";
import { GetEnvInfo } from "@babylonjs/core/Misc/environmentTextureTools.js";
import { RGBE_ReadHeader, RGBE_ReadPixels, type HDRInfo } from "@babylonjs/core/Misc/HighDynamicRange/hdr.js";
import type { Scene } from "@babylonjs/core/scene.js";

const ENV_SIGNATURE = [0x86, 0x16, 0x87, 0x96, 0xf6, 0xd6, 0x96, 0x36];
const ROW_HEADER_BYTES = 4;
const LARGEST_FACE = 512;
/** Babylon's filtering on load takes 4096, which can stall a phone. */
const FILTER_SAMPLES = 256;

type Bytes = Uint8Array<ArrayBuffer>;
type Create = (url: string, onLoad: () => void, onError: (message?: string, cause?: Error) => void) => BaseTexture;

async function load(bytes: Bytes, create: Create): Promise<BaseTexture> {
  const url = URL.createObjectURL(new Blob([bytes]));
  let texture!: BaseTexture;
  const failure = await new Promise<string | void>((resolve) => {
    texture = create(
      url,
      () => resolve(),
      (message = "no reason given", cause) => resolve(cause?.message ?? message),
    );
  });
  // Babylon reads the URL again if the device is lost.
  texture.onDisposeObservable.add(() => URL.revokeObjectURL(url));
  if (typeof failure !== "string") return texture;

  texture.dispose();
  throw new Error(`Its pictures cannot be decoded (${failure}).`);
}

/** Babylon's readers throw plain strings, or whatever running off the end of a file causes. */
function explaining<Result>(cause: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Error(`${cause} (${error instanceof Error ? error.message : error}).`, { cause: error });
  }
}

export async function readEnv(bytes: Bytes, scene: Scene): Promise<BaseTexture> {
  if (ENV_SIGNATURE.some((byte, index) => bytes[index] !== byte))
    throw new Error("It is not one of Babylon's environment files.");

  const length = explaining("It is damaged", () => {
    const { binaryDataPosition = 0, specular } = GetEnvInfo(bytes)!;
    return binaryDataPosition + Math.max(...specular.mipmaps.map(({ position, length }) => position + length));
  });
  if (bytes.length < length) throw new Error(`It is cut short: ${bytes.length} of ${length} bytes.`);

  return load(
    bytes,
    (url, onLoad, onError) => new CubeTexture(url, scene, { forcedExtension: ".env", onLoad, onError }),
  );
}

/** Babylon reads past the end of a file as black, so the rows are measured here. */
function endOfPixels(bytes: Bytes, { width, height, dataPosition }: HDRInfo): number {
  const isCompressed = bytes[dataPosition] === 2 && bytes[dataPosition + 1] === 2;
  if (!isCompressed) return dataPosition + 4 * width * height;

  let at = dataPosition;
  for (let row = 0; row < height; row++) {
    at += ROW_HEADER_BYTES;
    for (let values = 0; values < 4 * width;) {
      if (at >= bytes.length) return Infinity;

      // Above 128 it counts repeats of the next byte, and otherwise the bytes that follow.
      const count = bytes[at];
      values += count > 128 ? count - 128 : count;
      at += count > 128 ? 2 : 1 + count;
    }
  }
  return at;
}

export async function readHdr(bytes: Bytes, scene: Scene): Promise<BaseTexture> {
  const header = explaining("It is not a Radiance HDR picture that Babylon reads", () => RGBE_ReadHeader(bytes));
  if (endOfPixels(bytes, header) > bytes.length) throw new Error("It is cut short.");
  explaining("It is damaged", () => RGBE_ReadPixels(bytes, header));

  const size = Math.min(LARGEST_FACE, 2 ** Math.max(4, Math.ceil(Math.log2(header.width / 4))));
  const texture = await load(
    bytes,
    (url, onLoad, onError) => new HDRCubeTexture(url, scene, size, false, true, false, false, onLoad, onError),
  );
  await new HDRFiltering(scene.getEngine(), { quality: FILTER_SAMPLES }).prefilter(texture);
  return texture;
}
