// A table is { title, columns, rows }, all text.

const NONE = "–";

export const fixed = (value, digits = 2) => (value === undefined ? NONE : value.toFixed(digits));
export const percent = (share) => `${(100 * share).toFixed(2)}%`;
export const mebibytes = (bytes) => (bytes / 2 ** 20).toFixed(1);

/**
 * A row for each name, and a column for each entry of `cells`, which maps headings to functions of the name. Empty
 * columns are left out.
 */
export function tableOf(title, names, cells) {
  const filled = Object.entries(cells).filter(([, cell]) => names.some((name) => cell(name) !== NONE));
  return {
    title,
    columns: ["", ...filled.map(([heading]) => heading)],
    rows: names.map((name) => [name, ...filled.map(([, cell]) => cell(name))]),
  };
}

/** Measures the contenders one by one. One that fails is reported and left out, so that a long run goes on. */
export async function measureEach(run, contenders, measure) {
  const results = {};
  for (const [name, create] of Object.entries(contenders)) {
    run.progress(name);
    try {
      results[name] = await measure(create, name);
    } catch (error) {
      run.fail(name, error);
    }
  }
  return results;
}

/** The 16:9 picture of a height. */
export const sizeAt = (height) => ({ width: Math.round((16 * height) / 9), height });

/** The setup for a table that has one size: 1080p, or the first that was asked for. */
export const mainSetup = ({ backend, sizes }) => ({ backend, ...sizeAt(sizes?.[0] ?? 1080) });
