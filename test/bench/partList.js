/**
 * The benchmark's parts, in order. `dependsOn` tells how often a run repeats one: for each driver, each back end, or
 * never.
 */
export const PARTS = {
  shaders: { label: "Shader cost on phones", dependsOn: "nothing" },
  traffic: { label: "Memory traffic", dependsOn: "backend" },
  speed: { label: "Frame time", dependsOn: "driver" },
  bright: { label: "Frame time, bright all over", dependsOn: "driver" },
  msaa: { label: "Frame time, antialiased", dependsOn: "driver" },
  profile: { label: "Pass by pass", dependsOn: "driver" },
  thread: { label: "Thread time", dependsOn: "backend" },
  large: { label: "Thread time in a large scene", dependsOn: "backend" },
  startup: { label: "Time to the first halo", dependsOn: "backend" },
  work: { label: "Passes and bytes", dependsOn: "backend" },
  features: { label: "Features", dependsOn: "driver" },
  volumes: { label: "Volumes", dependsOn: "nothing" },
  quality: { label: "Quality", dependsOn: "nothing" },
  materials: { label: "Quality through materials", dependsOn: "nothing" },
  // Drivers round to a packed format in different ways.
  banding: { label: "Banding", dependsOn: "driver" },
};
