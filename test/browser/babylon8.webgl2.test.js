import { casesForBabylon8, describePixelCases } from "../support/pixelSuite.js";

describePixelCases("webgl2", "8", casesForBabylon8);
