import { hasHalo, LAMP_ONLY, lampStage } from "../support/app.js";
import { ok, samePicture } from "../support/expect.js";
import { refuseMultisampledFloats } from "../support/standIns.js";

export const backends = ["webgl2"];

export default {
  async "without multisampled float targets, an antialiased canvas gets its picture and one warning"(lab) {
    for (const settings of [{}, { colorMode: "hdr" }]) {
      const stage = await lampStage(lab, { antialias: true });
      refuseMultisampledFloats(stage.engine);
      const plain = await stage.bytes();
      const bloom = stage.bloom({ ...LAMP_ONLY, ...settings });

      for (const change of [() => {}, () => bloom.selection.add(stage.lamp), () => (bloom.samples = 2)]) {
        change();
        const picture = await stage.bytes();
        samePicture(picture.crop(0, 0, 16, 16), plain.crop(0, 0, 16, 16), 2, "the patch");
        ok(hasHalo(picture), "the halo");
      }
      const logs = lab.takeLogs();
      ok(logs.length === 1 && /sampl/i.test(logs[0]), `one warning about samples, but got ${logs.length}: ${logs}`);
    }
  },
};
