// Assertions for the page, where node:assert is out of reach. NaN fails every one.

export function ok(condition, what) {
  if (!condition) throw new Error(`Expected ${what}.`);
}

export function below(value, limit, what) {
  ok(value <= limit, `${what} to be at most ${limit}, but it is ${value}`);
}

export function above(value, limit, what) {
  ok(value > limit, `${what} to be above ${limit}, but it is ${value}`);
}

/** Within a share of the expected value. */
export function near(value, expected, share, what) {
  ok(
    Math.abs(value - expected) <= share * Math.abs(expected),
    `${what} to be within ${100 * share}% of ${expected}, but it is ${value}`,
  );
}

export function equal(value, expected, what) {
  ok(
    JSON.stringify(value) === JSON.stringify(expected),
    `${what} to be ${JSON.stringify(expected)}, but it is ${JSON.stringify(value)}`,
  );
}

export function samePicture(picture, expected, tolerance, what) {
  below(picture.largestDifference(expected), tolerance, `the largest difference of ${what}`);
}

export function otherPicture(picture, before, what) {
  above(picture.largestDifference(before), 8, `the largest difference of ${what}`);
}

export function throws(action, pattern) {
  let message = "no error";
  try {
    action();
  } catch (error) {
    message = error.message;
  }
  ok(pattern.test(message), `an error like ${pattern}, but got: ${message}`);
}

/** Every value of `part` is in `whole`, which may have more. */
export function contains(whole, part, what) {
  if (typeof part !== "object" || part === null) return equal(whole, part, what);
  for (const key of Object.keys(part)) contains(whole?.[key], part[key], `${what}.${key}`);
}
