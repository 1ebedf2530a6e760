import { above, near } from "../support/expect.js";

export const scripts = ["materials"];

export default {
  async "see-through library materials take their own weights"(lab) {
    const stage = await lab.stage(64, 32);
    const grid = Object.assign(new BABYLON.GridMaterial("grid", stage.scene), { opacity: 0.5, gridRatio: 2 });
    const [left, right] = [stage.quad(grid, 16, 16), stage.quad(grid, 48, 16)];
    stage
      .linearBloom({ intensity: 1, iterations: 1, selectionOnly: true, debugView: "bright" })
      .selection.add(left)
      .add(right, { intensity: 3 });
    const light = await stage.floats();
    above(light.sum(1), 1, "the light");
    near(light.crop(32, 0, 32, 32).sum(1) / light.crop(0, 0, 32, 32).sum(1), 3, 0.02, "right over left");
  },
};
