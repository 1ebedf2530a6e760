// Goes before the fog in StandardMaterial's shader: what the surface would show with no light on it.
#ifdef EMISSIVEASILLUMINATION
color = vec4f(clamp(emissiveColor, vec3f(0.0), vec3f(1.0)), color.a);
#else
#ifdef LINKEMISSIVEWITHDIFFUSE
emissiveColor *= diffuseColor;
#endif
color = vec4f(clamp(emissiveColor, vec3f(0.0), vec3f(1.0)) * baseColor.rgb * baseAmbientColor, color.a);
#endif
#if defined(LIGHTMAP) && defined(USELIGHTMAPASSHADOWMAP) && !defined(LIGHTMAPEXCLUDED)
color = vec4f(color.rgb * lightmapColor.rgb, color.a);
#endif
