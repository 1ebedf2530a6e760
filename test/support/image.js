/** RGBA floats, with row 0 at the bottom. */
export class Image {
  constructor(width, height, data = new Float32Array(4 * width * height)) {
    Object.assign(this, { width, height, data });
  }

  /** `colorAt(x, y)` returns a grey value, RGB or RGBA. */
  static from(width, height, colorAt) {
    const image = new Image(width, height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const color = colorAt(x, y);
        const [r, g, b, a = 1] = typeof color === "number" ? [color, color, color] : color;
        const start = 4 * (y * width + x);
        image.data[start] = r;
        image.data[start + 1] = g;
        image.data[start + 2] = b;
        image.data[start + 3] = a;
      }
    }
    return image;
  }

  /** RGB, clamped to the edge. */
  at(x, y) {
    const start =
      4 * (Math.max(0, Math.min(this.height - 1, y)) * this.width + Math.max(0, Math.min(this.width - 1, x)));
    return [this.data[start], this.data[start + 1], this.data[start + 2]];
  }

  alphaAt(x, y) {
    return this.data[4 * (y * this.width + x) + 3];
  }

  /** A bilinear read, clamped to the edge. */
  sample(u, v) {
    const [x, y] = [u * this.width - 0.5, v * this.height - 0.5];
    const [left, bottom] = [Math.floor(x), Math.floor(y)];
    const row = (at) => mix(this.at(left, at), this.at(left + 1, at), x - left);
    return mix(row(bottom), row(bottom + 1), y - bottom);
  }

  map(change) {
    return Image.from(this.width, this.height, (x, y) => change(this.at(x, y), x, y));
  }

  minus(other) {
    return new Image(
      this.width,
      this.height,
      this.data.map((value, index) => value - other.data[index]),
    );
  }

  crop(left, bottom, width, height) {
    return Image.from(width, height, (x, y) => this.at(left + x, bottom + y));
  }

  /** Calls `visit` with each pixel's mean over the channels, or with one channel. */
  forEach(visit, channel) {
    const { width, height, data } = this;
    for (let y = 0, start = 0; y < height; y++) {
      for (let x = 0; x < width; x++, start += 4) {
        visit(
          channel === undefined ? (data[start] + data[start + 1] + data[start + 2]) / 3 : data[start + channel],
          x,
          y,
        );
      }
    }
  }

  sum(channel) {
    let total = 0;
    this.forEach((value) => (total += value), channel);
    return total;
  }

  /** The largest difference in any colour channel; NaN if either image has one. */
  largestDifference(other) {
    return this.data.reduce(
      (largest, value, index) => (index % 4 === 3 ? largest : Math.max(largest, Math.abs(value - other.data[index]))),
      0,
    );
  }

  /** The summed absolute error over the reference's sum. */
  errorAgainst(reference) {
    const error = this.data.reduce(
      (sum, value, index) => (index % 4 === 3 ? sum : sum + Math.abs(value - reference.data[index])),
      0,
    );
    return error / (3 * reference.sum());
  }
}

export function mix(from, to, share) {
  return from.map((value, channel) => value + (to[channel] - value) * share);
}
