import { casesForBabylon8, describePixelCases } from "../support/pixelSuite.js";

describePixelCases("webgpu", "8", casesForBabylon8);
