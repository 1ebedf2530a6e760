import { casesForBabylon8, describePixelCases, isFullMatrix } from "../support/pixelSuite.js";

// `npm test` runs the main cases on the releases either side of this one.
if (isFullMatrix) describePixelCases("webgpu", "8", casesForBabylon8);
