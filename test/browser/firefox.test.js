import { casesForOtherBrowsers, describePixelCases } from "../support/pixelSuite.js";

describePixelCases("firefox", "9", casesForOtherBrowsers);
