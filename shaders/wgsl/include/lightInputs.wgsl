// The inputs of light.wgsl.
var sceneSampler: texture_2d<f32>;
uniform sceneSize: vec4f; // width, height and their inverses
uniform kneeCurve: vec4f; // the slope and offset that take the knee's range to 0..1, the light at its end, and the gain
// x is the threshold times the gain, and y is the brightness cap.
// z is the highest stored value that gives no light, and w is a quarter of the cap.
uniform limits: vec4f;
#ifdef ADAPTIVE
var adaptationSampler: texture_2d<f32>;
#endif
#ifdef EXPOSED
var exposureSampler: texture_2d<f32>;
#endif
#ifdef SELECTION
var selectedSampler: texture_2d<f32>;
uniform selectedWeight: vec3f;
uniform selectedSize: vec3f; // width, height, and how far the selected light may exceed the picture's
#endif
#ifdef SELECTION_WEIGHTS
var weightSampler: texture_2d<f32>;
#endif
