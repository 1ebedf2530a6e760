// Ends the shader of a standard or PBR material: its emissive texture as it is, without colour or level.
#ifdef EMISSIVE
$COLOR = texture2D(emissiveSampler, vEmissiveUV) * vec4(1.0, 1.0, 1.0, $COLOR.a);
#else
$COLOR.rgb = vec3(0.0);
#endif
