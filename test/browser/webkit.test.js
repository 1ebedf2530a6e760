import { casesForOtherBrowsers, describePixelCases } from "../support/pixelSuite.js";

describePixelCases("webkit", "9", casesForOtherBrowsers);
