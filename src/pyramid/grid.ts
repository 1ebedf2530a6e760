/** Where a texture's texels lie over the picture, in picture pixels. */
export interface Grid {
  /** Size in texels. */
  readonly width: number;
  readonly height: number;
  /** Picture pixels per texel side. */
  readonly texel: number;
  /** The position of the texture's corner. It is negative where the texture extends beyond the picture. */
  readonly left: number;
  readonly bottom: number;
}

/** The scale (x, y) and offset (x, y) that convert UVs from one grid to another. */
export type UvMap = readonly [number, number, number, number];

/**
 * Covers the picture with texels of an exact size, because stretching an odd size to fit would make a moving light
 * pulse. All centred grids have a texel corner at the picture's centre, so each texel covers exactly four finer ones.
 */
export function coverPicture(width: number, height: number, texel: number, centred: boolean): Grid {
  const cover = (side: number) => {
    const anchor = centred ? Math.floor(side / 2) : 0;
    const before = Math.ceil(anchor / texel);
    return { start: anchor - before * texel, count: before + Math.ceil((side - anchor) / texel) };
  };
  const [horizontal, vertical] = [cover(width), cover(height)];
  return { width: horizontal.count, height: vertical.count, texel, left: horizontal.start, bottom: vertical.start };
}

/** Returns the grids of the levels. Each is half the size of the one before, down to the smallest possible. */
export function levelGrids(width: number, height: number, prefilterTexel: number, centred: boolean): Grid[] {
  const grids = [coverPicture(width, height, 2 * prefilterTexel, centred)];
  const smallest = centred ? 2 : 1;
  for (let last = grids[0]; Math.max(last.width, last.height) > smallest; last = grids[grids.length - 1]) {
    grids.push(coverPicture(width, height, 2 * last.texel, centred));
  }
  return grids;
}

export function shifted(grid: Grid, pixels: number): Grid {
  return { ...grid, left: grid.left + pixels, bottom: grid.bottom + pixels };
}

export function uvMap(from: Grid, to: Grid): UvMap {
  const [spanX, spanY] = [to.width * to.texel, to.height * to.texel];
  return [
    (from.width * from.texel) / spanX,
    (from.height * from.texel) / spanY,
    (from.left - to.left) / spanX,
    (from.bottom - to.bottom) / spanY,
  ];
}
