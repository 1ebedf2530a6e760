import "@babylonjs/core/Animations/animatable.js";
import { Animation } from "@babylonjs/core/Animations/animation.js";
import { AnimationGroup } from "@babylonjs/core/Animations/animationGroup.js";
import { BackEase, EasingFunction } from "@babylonjs/core/Animations/easing.js";
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { Demo } from "./demo.js";
import { arc, CYAN, everyFrame, fitToScreen, glowing, night, PINK, tube, VIOLET } from "./kit.js";

const FRAMES = 18;
const SPACING = 2.4;

export const timeline: Demo = {
  id: "timeline",
  title: "Timeline",
  hint: "One AnimationGroup pulses bloom, distortion, vignette and aberration.",
  snippet: "timeline",
  build(scene) {
    night(scene);
    const hexagon = arc(0, 0, 3).filter((_, index) => index % 8 === 0);
    const frames = Array.from({ length: FRAMES }, (_, index) => {
      const color = [PINK, VIOLET, CYAN][Math.floor(index / 3) % 3];
      return tube(glowing(scene, color, 9), hexagon, [0, 0, 0], 0.03);
    });
    everyFrame(scene, (seconds) =>
      frames.forEach((frame, index) => {
        const z = FRAMES * SPACING - ((index * SPACING + 3 * seconds) % (FRAMES * SPACING));
        frame.position.set(0.003 * z * z * Math.sin(0.4 * seconds + 1), 0, z);
        frame.rotation.z = 0.05 * z + 0.15 * seconds;
        frame.visibility = Math.min(1, (FRAMES * SPACING - z) / 24);
      }),
    );
    const camera = new TargetCamera("camera", Vector3.Zero(), scene);
    fitToScreen(camera, 1.1);
    return camera;
  },
  dress(bloom) {
    const beat = new AnimationGroup("beat", bloom.scene);
    const easing = new BackEase(0.6);
    easing.setEasingMode(EasingFunction.EASINGMODE_EASEOUT);
    const pulse = (target: { enabled: boolean } | undefined, rest: number, peak: number) => {
      const animation = new Animation(
        "pulse",
        "intensity",
        60,
        Animation.ANIMATIONTYPE_FLOAT,
        Animation.ANIMATIONLOOPMODE_CYCLE,
      );
      animation.setKeys([
        { frame: 0, value: rest },
        { frame: 25, value: peak },
        { frame: 130, value: rest },
      ]);
      animation.setEasingFunction(easing);
      beat.addTargetedAnimation(animation, Object.assign(target!, { enabled: true }));
    };
    pulse(bloom, 0.14, 0.32);
    pulse(bloom.stack.get("lensDistortion"), 0, 0.6);
    pulse(bloom.stack.get("vignette"), 0.2, 0.42);
    pulse(bloom.stack.get("chromaticAberration"), 0, 0.8);
    beat.play(true);
  },
};
