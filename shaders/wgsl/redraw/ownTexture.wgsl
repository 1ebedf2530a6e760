// Ends the shader of a standard or PBR material: its emissive texture as it is, without colour or level.
#ifdef EMISSIVE
$COLOR = textureSample(emissiveSampler, emissiveSamplerSampler, fragmentInputs.vEmissiveUV) * vec4f(1.0, 1.0, 1.0, $COLOR.a);
#else
$COLOR = vec4f(0.0, 0.0, 0.0, $COLOR.a);
#endif
