const TOKEN = /[A-Za-z_]\w*|`?[\d.]+|[^]/g;

/** In tokens. Differences that lie closer together than this are written as one. */
const COST_OF_MARKS = 2.5;

/** Merges two texts into one, in which each difference is written as `~first^second~`. */
export function mergeTexts(first, second) {
  const [one, other] = [first, second].map((text) => text.match(TOKEN) ?? []);
  const { shared, differing } = remainingCosts(one, other);
  const matches = (i, j) => i < one.length && one[i] === other[j];

  let merged = "";
  let [i, j] = [0, 0];
  while (i < one.length || j < other.length) {
    if (matches(i, j) && shared[i][j] === shared[i + 1][j + 1]) {
      merged += one[i++];
      j++;
      continue;
    }
    let [onlyFirst, onlySecond] = ["", ""];
    do {
      if (differing[i + 1][j] <= differing[i][j + 1]) onlyFirst += one[i++];
      else onlySecond += other[j++];
    } while (differing[i][j] > 0 && !(matches(i, j) && differing[i][j] === shared[i + 1][j + 1]));
    merged += `~${onlyFirst}^${onlySecond}~`;
  }
  return merged;
}

/**
 * Gotoh's edit distance from each pair of positions to the end. `differing` holds it for positions within a difference,
 * whose marks are already paid for.
 */
function remainingCosts(one, other) {
  const grid = () => Array.from({ length: one.length + 2 }, () => new Float32Array(other.length + 2).fill(Infinity));
  const [shared, differing] = [grid(), grid()];
  for (let i = one.length; i >= 0; i--) {
    for (let j = other.length; j >= 0; j--) {
      const isEnd = i === one.length && j === other.length;
      const matched = isEnd ? 0 : one[i] === other[j] ? shared[i + 1][j + 1] : Infinity;
      const skipped = 1 + Math.min(differing[i + 1][j], differing[i][j + 1]);
      differing[i][j] = Math.min(matched, skipped);
      shared[i][j] = Math.min(matched, skipped + COST_OF_MARKS);
    }
  }
  return { shared, differing };
}
