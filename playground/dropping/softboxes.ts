const WIDTH = 256;
const HEIGHT = 128;

/** Centre and half size as shares of the panorama, and the light. */
const LAMPS = [
  { u: 0.12, v: 0.26, across: 0.06, upright: 0.08, light: [11, 10, 8.6] },
  { u: 0.45, v: 0.42, across: 0.014, upright: 0.2, light: [2.2, 5, 10] },
  { u: 0.88, v: 0.42, across: 0.012, upright: 0.18, light: [9, 2.6, 5] },
  { u: 0.68, v: 0.2, across: 0.09, upright: 0.035, light: [4, 4, 4.6] },
];

function lightAt(u: number, v: number): number[] {
  const lamp = LAMPS.find((lamp) => Math.abs(u - lamp.u) < lamp.across && Math.abs(v - lamp.v) < lamp.upright);
  const room = 0.03 + 0.22 * (1 - v) ** 2;
  return lamp?.light ?? [room, room, 1.3 * room];
}

/** A dark photo studio as a Radiance HDR file, for models that come without an environment. */
export function softboxes(): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${HEIGHT} +X ${WIDTH}\n`);
  const file = new Uint8Array(header.length + 4 * WIDTH * HEIGHT);
  file.set(header);

  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    const light = lightAt((pixel % WIDTH) / WIDTH, pixel / WIDTH / HEIGHT);
    const exponent = Math.floor(Math.log2(Math.max(...light))) + 1;
    file.set([...light.map((value) => value * 2 ** (8 - exponent)), 128 + exponent], header.length + 4 * pixel);
  }
  return file;
}
