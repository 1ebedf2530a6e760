// AgX and the exposure's metering on the CPU, from their definitions.
const GREY = 0.18;
const INSET = [
  [0.544815, 0.140417, 0.08881],
  [0.373787, 0.754138, 0.178872],
  [0.081398, 0.105445, 0.732318],
];
const OUTSET = [
  [1.964887, -0.299313, -0.164353],
  [-0.855988, 1.326398, -0.238184],
  [-0.108899, -0.027085, 1.402537],
];

const times = (columns, color) =>
  color.map((_, row) => color.reduce((sum, value, at) => sum + value * columns[at][row], 0));

export function agxCurve(light, { contrast = 1.25, white = 16.29, headroom = 1 } = {}) {
  const toe = (1 / GREY - 1) * GREY ** contrast;
  if (light < GREY) return light ** contrast / (light ** contrast + toe);

  const slope = (contrast * GREY ** (contrast - 1) * toe) / (GREY ** contrast + toe) ** 2;
  const room = headroom - GREY;
  const width = (slope * (white - GREY) ** 2) / room;
  const above = light - GREY;
  return GREY + (slope * above * (1 + above / width)) / (1 + (slope * above) / room);
}

/** Linear light in and out. */
export function agx(light, settings = {}) {
  const { headroom = 1 } = settings;
  const curved = times(INSET, light).map((value) => Math.min(headroom, agxCurve(value, settings)));
  return times(OUTSET, curved).map((value) => Math.min(headroom, Math.max(0, value)));
}

/** What takes the centre-weighted mean of an image's log luminance to middle grey. */
export function exposureOf(image) {
  let [sum, weights] = [0, 0];
  image.forEach((_, x, y) => {
    const [r, g, b] = image.at(x, y);
    const weight = Math.exp(-4 * (((x + 0.5) / image.width - 0.5) ** 2 + ((y + 0.5) / image.height - 0.5) ** 2));
    sum += weight * Math.log(0.2126 * r + 0.7152 * g + 0.0722 * b);
    weights += weight;
  });
  return GREY / Math.exp(sum / weights);
}
