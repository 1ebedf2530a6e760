// The inputs of light.glsl.
// A sampler is `lowp` by default, which phones read as 16 bits and then have to convert.
precision highp sampler2D;
uniform sampler2D sceneSampler;
uniform vec4 sceneSize; // width, height and their inverses
uniform vec4 kneeCurve; // the slope and offset that take the knee's range to 0..1, the light at its end, and the gain
// x is the threshold times the gain, and y is the brightness cap.
// z is the highest stored value that gives no light, and w is a quarter of the cap.
uniform vec4 limits;
#ifdef ADAPTIVE
uniform sampler2D adaptationSampler;
#endif
#ifdef EXPOSED
uniform sampler2D exposureSampler;
#endif
#ifdef SELECTION
uniform sampler2D selectedSampler;
uniform vec3 selectedWeight;
uniform vec3 selectedSize; // width, height, and how far the selected light may exceed the picture's
#endif
#ifdef SELECTION_WEIGHTS
uniform sampler2D weightSampler;
#endif
