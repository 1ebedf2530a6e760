import { casesForBabylon8, describePixelCases, isFullMatrix } from "../support/pixelSuite.js";

// `npm test` runs the main cases on Babylon 8.0 and 9.
if (isFullMatrix) describePixelCases("webgl2", "8", casesForBabylon8);
